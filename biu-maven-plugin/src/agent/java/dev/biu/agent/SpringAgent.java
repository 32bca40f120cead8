package dev.biu.agent;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/** Turns Spring Boot's caches of templates off, and reports each start. It uses only what Spring 5 to 7 share. */
public final class SpringAgent
        implements ApplicationContextInitializer<ConfigurableApplicationContext>, BeanPostProcessor {

    private static final List<String> CACHES = Arrays.asList(
            "spring.thymeleaf.cache",
            "spring.freemarker.cache",
            "spring.mustache.servlet.cache",
            "spring.groovy.template.cache",
            "pebble.cache",
            "spring.web.resources.chain.cache",
            "server.tomcat.resource.allow-caching");

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        // By then even @PropertySource is read, so all that the application sets comes first.
        context.addBeanFactoryPostProcessor(beans -> {
            context.getEnvironment().getPropertySources().addLast(new MapPropertySource("biu", defaults()));
            if (!Agents.setting("webapp").isEmpty()) {
                beans.addBeanPostProcessor(this);
            }
        });
        context.addApplicationListener(event -> {
            if (event.getClass().getSimpleName().equals("ApplicationStartedEvent")) {
                Agents.attempt(() -> report(context.getEnvironment()));
            }
        });
    }

    private static Map<String, Object> defaults() {
        Map<String, Object> defaults = new HashMap<>();
        CACHES.forEach(name -> defaults.put(name, "false"));
        defaults.put("spring.devtools.restart.additional-exclude", Agents.setting("folders"));
        defaults.put("spring.template.provider.cache", "false");
        defaults.put("spring.freemarker.settings.template_update_delay", "0");
        defaults.put("server.servlet.jsp.init-parameters.development", "true");
        defaults.put("server.servlet.jsp.init-parameters.modificationTestInterval", "0");
        return defaults;
    }

    /** Gives the servlet container a war's root as biu keeps it. The application's own customizers come later. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (Stream.of(bean.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("setDocumentRoot"))) {
            Agents.attempt(() -> documentRoot(bean) != null
                    ? bean
                    : bean.getClass()
                            .getMethod("setDocumentRoot", File.class)
                            .invoke(bean, new File(Agents.setting("webapp"))));
        }
        return bean;
    }

    private static Object documentRoot(Object factory) throws ReflectiveOperationException {
        try {
            return Agents.call(factory, "getDocumentRoot");
        } catch (NoSuchMethodException sinceBoot4) {
            return Agents.call(Agents.call(factory, "getSettings"), "getDocumentRoot");
        }
    }

    /** Tells whether the application has a web server. */
    private static boolean report(Environment settings) throws IOException, URISyntaxException {
        int port = Integer.parseInt(settings.getProperty("local.server.port", "-1"));
        if (port < 0) {
            return false;
        }
        boolean secure = Stream.of("key-store", "certificate", "bundle")
                        .anyMatch(key -> settings.containsProperty("server.ssl." + key))
                && !settings.getProperty("server.ssl.enabled", "true").equalsIgnoreCase("false");
        String path = settings.getProperty(
                "server.servlet.context-path", settings.getProperty("spring.webflux.base-path", ""));
        String kept = CACHES.stream()
                .filter(name -> Boolean.parseBoolean(settings.getProperty(name)))
                .collect(Collectors.joining(", "));
        Properties more = new Properties();
        if (!kept.isEmpty()) {
            more.setProperty(
                    "warning",
                    "The application turns on " + kept
                            + ", so saves may not show. Remove that setting, or move it to the production profile.");
        }
        Agents.report(Agents.url(secure, settings.getProperty("server.address"), port, path), more);
        return true;
    }
}
