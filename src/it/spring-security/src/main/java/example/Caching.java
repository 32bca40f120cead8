package example;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

@Configuration
public class Caching implements WebMvcConfigurer, HandlerInterceptor {
    private static final Pattern VERSIONED =
            Pattern.compile("-(?=\\d*[a-z])(?=[a-z]*\\d)[a-z0-9]{8}\\.\\w+(\\?|$)|[?&]v=[a-z0-9]{8}$");

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            response.setHeader("Cache-Control", "no-store"); // a 404 must not last
        } else if (handler instanceof ResourceHttpRequestHandler) {
            boolean lasts = VERSIONED.matcher(request.getRequestURI() + "?" + request.getQueryString()).find();
            response.setHeader("Cache-Control", lasts ? "public, max-age=31536000, immutable" : "no-cache");
        }
        return true;
    }
}
