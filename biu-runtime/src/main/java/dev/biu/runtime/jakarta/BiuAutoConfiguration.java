package dev.biu.runtime.jakarta;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;

/** Gives the filter to Spring Boot, whose embedded servers run no {@link FilterInstaller}. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(name = "jakarta.servlet.Filter")
public class BiuAutoConfiguration {
    /** For Spring. */
    public BiuAutoConfiguration() {}

    @Bean
    StaticFilesFilter jakartaBiuFilter() {
        return new StaticFilesFilter();
    }
}
