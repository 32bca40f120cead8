package dev.biu.runtime.jakarta;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the filter in front of a war's own. */
public final class FilterInstaller implements ServletContainerInitializer {
    /** For the container. */
    public FilterInstaller() {}

    @Override
    public void onStartup(@Nullable Set<Class<?>> unused, ServletContext context) {
        FilterRegistration.Dynamic filter = context.addFilter(StaticFilesFilter.NAME, new StaticFilesFilter());
        if (filter != null) {
            filter.setAsyncSupported(true);
            filter.addMappingForUrlPatterns(null, false, "/*");
        }
    }
}
