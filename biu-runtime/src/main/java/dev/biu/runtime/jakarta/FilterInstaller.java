package dev.biu.runtime.jakarta;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the filter in front of a war's own. */
public final class FilterInstaller implements ServletContainerInitializer {
    /** For the container. */
    public FilterInstaller() {}

    @Override
    public void onStartup(@Nullable Set<Class<?>> unused, ServletContext context) {
        FilterRegistration.Dynamic filter = context.addFilter(StaticFilesFilter.NAME, new StaticFilesFilter());
        if (filter == null) {
            return;
        }
        filter.setAsyncSupported(true);
        filter.addMappingForUrlPatterns(null, false, "/*");
        ServletRegistration files = context.getServletRegistration("default");
        if (files != null && SendfileFilter.SERVLET.equals(files.getClassName())) {
            FilterRegistration.Dynamic last = context.addFilter(SendfileFilter.class.getName(), new SendfileFilter());
            last.setAsyncSupported(true);
            last.addMappingForServletNames(null, true, files.getName());
        }
    }
}
