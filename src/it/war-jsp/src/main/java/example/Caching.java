package example;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;

@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class Caching extends HttpFilter {
    private static final Pattern VERSIONED =
            Pattern.compile("-(?=\\d*[a-z])(?=[a-z]*\\d)[a-z0-9]{8}\\.\\w+(\\?|$)|[?&]v=[a-z0-9]{8}$");

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request.getHttpServletMapping().getServletName().equals("default")) {
            String url = request.getRequestURI() + "?" + request.getQueryString();
            boolean lasts = VERSIONED.matcher(url).find()
                    && getServletContext().getResource(request.getServletPath()) != null;
            response.setHeader("Cache-Control", lasts ? "public, max-age=31536000, immutable" : "no-cache");
        }
        chain.doFilter(request, response);
    }
}
