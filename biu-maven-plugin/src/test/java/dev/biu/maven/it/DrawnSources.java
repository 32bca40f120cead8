package dev.biu.maven.it;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files of a random module, and edits to them. Its URLs start with its name, so that modules can share a site. */
final class DrawnSources {

    static final Pattern VALUE = Pattern.compile("value\\d{4}");

    /** In each script and stylesheet that is served as it is. */
    static final String COMMENT = "/* Minifying drops this. */";

    /** What a plugin that edits files in the build folder looks for. */
    static final String TOKEN = "DRAFT";

    /** A module that others depend on for its META-INF/resources. */
    static final String LIBRARY = "library";

    /** A war that others take as an overlay. */
    static final String THEME = "theme";

    /** The page that the front end may have of its own. */
    static final String BUNDLED_PAGE = "front/page.html";

    private static final String FRONTEND = "src/main/frontend";
    private static final String PLACEHOLDERS = "${stage} ${from.file}";

    private final Dice dice;
    private final String name;
    private final boolean war;
    private final String root;
    private final String served;
    private final List<String> dependencies;
    private final boolean typed;
    private final boolean frontend;
    private final SortedMap<String, String> files = new TreeMap<>();

    /** What the page named "news" names. These files come and go. */
    private final List<String> news = new ArrayList<>();

    DrawnSources(Dice dice, String name, boolean war, List<String> dependencies) {
        this.dice = dice;
        this.name = name;
        this.war = war;
        this.dependencies = dependencies;
        if (war) {
            root = dice.percent(25) ? "WebContent" : "src/main/webapp";
            served = "";
        } else {
            root = "src/main/resources";
            served = "/"
                    + (name.equals(LIBRARY)
                            ? "META-INF/resources"
                            : dice.oneOf("static", "public", "META-INF/resources"));
        }
        typed = dice.percent(70);
        frontend = !isEclipseLayout() && !name.equals(THEME) && dice.percent(70);
        addServedFiles();
        addTemplates();
        addClassPath();
    }

    String name() {
        return name;
    }

    boolean isWar() {
        return war;
    }

    /** Java and its resources are in src, and the pages in WebContent. */
    boolean isEclipseLayout() {
        return root.equals("WebContent");
    }

    /** The folder of the web files, which Maven copies. */
    String root() {
        return root;
    }

    List<String> dependencies() {
        return dependencies;
    }

    SortedMap<String, String> files() {
        return new TreeMap<>(files);
    }

    /** Returns the present text of the source behind a URL. */
    Optional<String> source(String url) {
        return Optional.ofNullable(files.getOrDefault(FRONTEND + url, files.get(root + served + url)));
    }

    /** Changes, adds or deletes a file. */
    void edit() {
        switch (dice.oneOf("change", "change", "change", "add", "delete")) {
            case "add" -> addNews();
            case "delete" -> {
                if (news.isEmpty() || dice.percent(30)) {
                    files.remove(FRONTEND + url(BUNDLED_PAGE));
                } else {
                    files.remove(root + served + news.remove(0));
                    files.put(root + template("news"), page(news));
                }
            }
            default -> {
                String file = dice.oneOf(files.entrySet().stream()
                        .filter(entry -> VALUE.matcher(entry.getValue()).find())
                        .map(Map.Entry::getKey)
                        .toList());
                files.put(file, VALUE.matcher(files.get(file)).replaceAll(dice.value()));
            }
        }
    }

    private void addServedFiles() {
        serve(url("js/main.js"), script(TOKEN));
        serve(url("js/settings.js"), script(PLACEHOLDERS));
        serve(url("dev/debug.js"), script("secret"));
        serve(url("img/logo.svg"), picture());
        serve(url("css/base.css"), COMMENT + "\nb {\n  background: url(../img/logo.svg)\n}\n");
        serve(
                url("css/site.css"),
                COMMENT + "\n@import \"base.css\";\np::after {\n  content: \"" + dice.value() + "\"\n}\n");
        serve(
                url("about.html"),
                "<link rel=\"stylesheet\" href=\"css/site.css\">\n<script src=\"js/main.js\"></script>\n");
        if (name.equals(THEME) || dependencies.contains(THEME)) {
            serve("/shared/skin.js", script(name));
        }
    }

    private void addTemplates() {
        List<String> home = new ArrayList<>(List.of(url("js/main.js"), url("js/settings.js"), url("css/site.css")));
        if (typed) {
            home.add(addTypeScript(root + served, "js/typed"));
            home.add(addSass(root + served, "css/look", "../img/logo.svg"));
        }
        if (frontend) {
            home.add(addTypeScript(FRONTEND, "front/app"));
            home.add(addSass(FRONTEND, "front/app", "mark.svg"));
            files.put(FRONTEND + url("front/mark.svg"), picture());
            if (dice.percent(50)) {
                addTypeScript(FRONTEND, "front/page");
                files.put(
                        FRONTEND + url(BUNDLED_PAGE),
                        "<!doctype html>\n<script type=\"module\" src=\"page.ts\"></script>\n");
            }
        }
        if (dependencies.contains(LIBRARY)) {
            home.add("/" + LIBRARY + "/js/main.js");
            home.add("/" + LIBRARY + "/css/site.css");
        }
        if (name.equals(THEME) || dependencies.contains(THEME)) {
            home.add("/shared/skin.js");
        }
        files.put(root + template("home"), page(home));
        files.put(root + template("dev/login"), page(withOwnScript(url("dev/debug.js"), "login")));
        files.put(root + template("env"), page(withOwnScript(url("js/settings.js"), "local")));
        // Replacements, for a profile and for the war plugin's webResources.
        for (String environment : List.of("prod", "web")) {
            files.put("env/" + environment + template("env"), page(withOwnScript(url("js/settings.js"), environment)));
            files.put("env/" + environment + served + url("js/settings.js"), script(environment + " " + PLACEHOLDERS));
        }
        addNews();
    }

    private void addClassPath() {
        files.put("filter.properties", "from.file=" + dice.value() + "\n");
        if (isEclipseLayout()) {
            files.put("src/hibernate.cfg.xml", "<password>" + dice.value() + "</password>\n");
            files.put("src/" + name + "/account.json", "{}\n");
            files.put("src/" + name + "/Cart.java", "package " + name + "; class Cart {}\n");
            return;
        }
        if (dice.percent(20)) {
            files.put("src/main/java/" + name + "/Cart.java", "package " + name + "; class Cart {}\n");
        }
        if (war && dice.percent(50)) {
            // As Spring Boot has them.
            files.put("src/main/resources/static" + url("boot.js"), script("boot"));
            files.put(
                    "src/main/resources/templates" + url("boot.html"),
                    page(withOwnScript(url("boot.js"), "boot"), false));
        }
    }

    private void addNews() {
        String stem = "js/news" + dice.value().substring("value".length());
        if (typed && dice.percent(50)) {
            news.add(addTypeScript(root + served, stem));
        } else {
            serve(url(stem + ".js"), script("news"));
            news.add(url(stem + ".js"));
        }
        files.put(root + template("news"), page(news));
    }

    /** Adds a script of the front end that only one template names, so it belongs in the package only with that one. */
    private List<String> withOwnScript(String url, String stem) {
        return frontend ? List.of(url, addTypeScript(FRONTEND, "front/" + stem)) : List.of(url);
    }

    private String addTypeScript(String folder, String stem) {
        String part = stem.substring(stem.indexOf('/') + 1) + "Part";
        files.put(folder + url(stem + "Part.ts"), "export const part: string = \"" + dice.value() + "\";\n");
        files.put(
                folder + url(stem + ".ts"),
                "import { part } from \"./" + part + "\";\nconsole.log(part as string, \"" + dice.value() + "\");\n");
        return url(stem + ".ts");
    }

    private String addSass(String folder, String stem, String picture) {
        files.put(
                folder + url(stem + ".scss"),
                "p { b::after { content: \"" + dice.value() + "\"; background: url(" + picture + "); } }\n");
        return url(stem + ".scss");
    }

    private void serve(String url, String text) {
        files.put(root + served + url, text);
    }

    private String url(String path) {
        return "/" + name + "/" + path;
    }

    private String template(String stem) {
        return war ? "/WEB-INF/views" + url(stem + ".jsp") : "/templates" + url(stem + ".html");
    }

    private String script(String words) {
        return COMMENT + "\nvar   text   =   \"" + dice.value() + "  " + words + "\";\n";
    }

    private String picture() {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" id=\"" + dice.value() + "\"/>\n";
    }

    private String page(List<String> urls) {
        return page(urls, war);
    }

    private String page(List<String> urls, boolean jsp) {
        StringBuilder page = new StringBuilder(
                "<!-- A comment -->\n<p>" + dice.value() + "  " + TOKEN + " " + PLACEHOLDERS + "</p>\n");
        for (String url : urls) {
            String attribute = url.endsWith("css") ? "href" : "src";
            String link = attribute + "=\"" + url + "\"";
            if (dice.percent(50)) {
                link = jsp
                        ? attribute + "=\"${pageContext.request.contextPath}" + url + "\""
                        : "th:" + attribute + "=\"@{" + url + "}\"";
            }
            page.append(
                    url.endsWith("css")
                            ? "<link rel=\"stylesheet\" " + link + ">\n"
                            : "<script " + (url.endsWith(".ts") ? "type=\"module\" " : "") + link + "></script>\n");
        }
        return page.toString();
    }
}
