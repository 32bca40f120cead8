package example;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }

    @Bean
    SecurityWebFilterChain security(ServerHttpSecurity http) {
        return http.authorizeExchange(requests -> requests.pathMatchers("/staff/**").authenticated().anyExchange().permitAll())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @GetMapping(path = "/orders", produces = "text/html")
    String orders() {
        return "<p>No orders";
    }

    @GetMapping("/js/settings.js")
    String settings() {
        return "var dynamic = true;";
    }
}
