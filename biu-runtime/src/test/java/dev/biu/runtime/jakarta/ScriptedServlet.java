package dev.biu.runtime.jakarta;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Answers by the steps that a request header lists, in all the ways that the servlet API allows. */
class ScriptedServlet extends HttpServlet {
    static final String HEADER = "X-Steps";
    private static final long serialVersionUID = 1;

    /** The listed files, whole, in halves and changed, and some other text. */
    private static final Map<String, String> TEXTS = Map.of(
            "small",
            OnTomcat.SMALL,
            "index",
            "<p>" + OnTomcat.SMALL,
            "tag",
            "<p>",
            "large",
            OnTomcat.LARGE,
            "start",
            OnTomcat.LARGE.substring(0, 100_000),
            "rest",
            OnTomcat.LARGE.substring(100_000),
            "edited",
            OnTomcat.LARGE.substring(100_000).replace("n5", "m5"),
            "other",
            "Something else");

    private static final List<String> BODIES =
            List.of("", "small", "index", "tag small", "tag", "large", "start rest", "start edited", "start", "other");

    /** Returns the steps of an answer that breaks no rule of the API. */
    static String randomSteps(Random random) {
        List<String> steps = new ArrayList<>();
        for (String step : List.of("status:404", "type", "cookie", "header", "date", "buffer")) {
            maybe(random, step.startsWith("status") ? 8 : 3, step, steps);
        }
        if (random.nextInt(4) == 0) {
            // This much fits into the buffer, so it can be taken back.
            steps.add("write:" + pick(random, List.of("small", "index", "other")));
            steps.add(pick(random, List.of("reset", "resetBuffer", "error", "redirect", "throw", "forward:/view")));
            if (!steps.get(steps.size() - 1).startsWith("reset")) {
                return String.join(" ", steps);
            }
        }
        if (random.nextInt(6) == 0) {
            steps.add("forward:" + pick(random, List.of("/view", "/index.html")));
            return String.join(" ", steps);
        }
        steps.addAll(randomBody(random, steps.contains("resetBuffer")));
        if (random.nextInt(4) == 0 && steps.stream().noneMatch(step -> step.startsWith("include"))) {
            steps.add(random.nextInt(steps.size() + 1), pick(random, List.of("async", "asyncWrapped")));
        }
        return String.join(" ", steps);
    }

    private static List<String> randomBody(Random random, boolean hasStream) {
        List<String> texts = new ArrayList<>(List.of(pick(random, BODIES).split(" ")));
        texts.remove("");
        maybe(random, 8, "other", texts);
        List<String> steps = new ArrayList<>();
        int length = texts.stream().mapToInt(text -> TEXTS.get(text).length()).sum();
        maybe(random, 2, "length:" + length, steps);
        // Only a reset frees the writer once the stream is taken.
        boolean isText = random.nextInt(8) == 0 && !hasStream;
        for (String text : texts) {
            boolean isIncluded = text.equals("index") && random.nextBoolean();
            // Jetty cannot include a file once the length has been sent.
            if (!isIncluded) {
                maybe(random, 8, "flush", steps);
            }
            steps.add(
                    isText
                            ? "print:" + text
                            : isIncluded
                                    ? pick(random, List.of("include", "includeByContext")) + ":/index.html"
                                    : "write:" + text);
        }

        maybe(random, 5, "flush", steps);
        maybe(random, 4, isText ? "closeWriter" : "close", steps);
        return steps;
    }

    private static void maybe(Random random, int oneIn, String item, List<String> items) {
        if (random.nextInt(oneIn) == 0) {
            items.add(item);
        }
    }

    static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (request.getDispatcherType() == DispatcherType.FORWARD) {
            response.getOutputStream().write("A view".getBytes(UTF_8));
        } else {
            run(List.of(request.getHeader(HEADER).split(" ")), request, response);
        }
    }

    private void run(List<String> steps, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).startsWith("async")) {
                List<String> rest = steps.subList(i + 1, steps.size());
                AsyncContext async =
                        steps.get(i).equals("async") ? request.startAsync() : request.startAsync(request, response);
                async.start(() -> {
                    try {
                        for (String step : rest) {
                            WatchedResponse.unchecked(() -> write(step, (HttpServletResponse) async.getResponse()));
                        }
                    } finally {
                        async.complete();
                    }
                });
                return;
            }
            String[] step = steps.get(i).split(":");
            switch (step[0]) {
                case "forward" -> request.getRequestDispatcher(step[1]).forward(request, response);
                case "include" -> request.getRequestDispatcher(step[1]).include(request, response);
                case "includeByContext" ->
                    getServletContext().getRequestDispatcher(step[1]).include(request, response);
                case "throw" -> throw new ServletException("Expected");
                default -> write(steps.get(i), response);
            }
        }
    }

    private static void write(String text, HttpServletResponse response) throws IOException {
        String[] step = text.split(":");
        switch (step[0]) {
            case "status" -> response.setStatus(Integer.parseInt(step[1]));
            case "type" -> response.setContentType("text/plain");
            case "cookie" -> response.addHeader("Set-Cookie", "a=b");
            case "header" -> response.addHeader("X-Own", "1");
            case "date" -> response.setDateHeader("Last-Modified", 86_400_000);
            case "buffer" -> response.setBufferSize(1 << 20);
            case "length" -> response.setContentLength(Integer.parseInt(step[1]));
            case "write" -> response.getOutputStream().write(TEXTS.get(step[1]).getBytes(UTF_8));
            case "print" -> response.getWriter().print(TEXTS.get(step[1]));
            case "flush" -> response.flushBuffer();
            case "reset" -> response.reset();
            case "resetBuffer" -> response.resetBuffer();
            case "error" -> response.sendError(403);
            case "redirect" -> response.sendRedirect("/shop/index.html");
            case "close" -> response.getOutputStream().close();
            case "closeWriter" -> response.getWriter().close();
            default -> {}
        }
    }
}
