package dev.biu.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Reading;
import dev.biu.source.SitePaths;
import dev.biu.syntax.html.TemplateUrl.Lead;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds the URLs that a near match shows to be dead. Any other may well be answered by the application's code. */
final class DeadReferences {

    private static final List<List<String>> RELATED = List.of(
            List.of("js", "mjs", "ts", "tsx", "jsx"),
            List.of("css", "scss", "sass", "less"),
            List.of("png", "jpg", "jpeg", "gif", "svg", "webp"));

    private final Application application;
    private final ServedFiles folded;
    private final WebJarFiles webJars;

    DeadReferences(Application application, Options options, PackageView view) {
        this.application = application;
        this.folded = new ServedFiles(application.files, DeadReferences::fold);
        this.webJars = new WebJarFiles(options.get(Option.WEB_JARS), view);
    }

    List<Diagnostic> find() {
        List<Diagnostic> warnings = new ArrayList<>();
        for (AppFile file : application.files) {
            if (file.isOwn() && (file.isMarkup() || file.kind == AppFile.Kind.STYLESHEET)) {
                Reading reading = application.reader.text(file);
                Set<Mention> found = Collections.newSetFromMap(new IdentityHashMap<>());
                application.targets(file).forEach(target -> found.add(target.mention()));
                for (Mention mention : reading.mentions()) {
                    if (!found.contains(mention)
                            && mention.isLoaded()
                            && mention.url().lead() != Lead.EXPRESSION
                            && !application.isFiltered(mention)) {
                        nearMatch(file, mention)
                                .ifPresent(remedy ->
                                        warnings.add(Diagnostic.warning("Cannot find \"" + mention.path() + "\".")
                                                .at(Location.at(
                                                        file.location(),
                                                        reading.text(),
                                                        mention.url().path().start()))
                                                .withRemedy(remedy)));
                    }
                }
            }
        }
        return warnings;
    }

    private Optional<String> nearMatch(AppFile from, Mention mention) {
        String url = mention.path();
        Optional<WebJarFiles.Address> inJar = WebJarFiles.address(url);
        if (inJar.isPresent()) {
            return otherVersion(inJar.get());
        }
        boolean hasBase = application.hasBase(from);
        // The folder of the file that holds the URL is not folded, so a relative URL is resolved first.
        boolean isBeside = mention.url().lead() == Lead.HERE && from.kind != AppFile.Kind.TEMPLATE && !hasBase;
        String whole = isBeside ? SitePaths.resolve(SitePaths.directory(from.path), url) : url;
        Optional<String> otherCase = folded.resolve(
                        fold(whole), isBeside ? Lead.ROOT : mention.url().lead(), from, hasBase)
                .map(path -> folded.at(path).get(0).path)
                .filter(path -> !path.endsWith(SitePaths.resolve("", whole)) && !whole.endsWith(path))
                .filter(path -> fold(path).endsWith(fold(SitePaths.resolve("", whole)))
                        || fold(whole).endsWith(fold(path)));
        if (otherCase.isPresent()) {
            return Optional.of("There is " + otherCase.get() + ", which differs only in letter case.");
        }
        // A stylesheet often offers one picture or font in several formats, of which some are left out.
        return RELATED.stream()
                .filter(related -> from.isMarkup() && related.contains(SitePaths.extension(url)))
                .flatMap(List::stream)
                .map(extension -> SitePaths.withoutExtension(url) + "." + extension)
                .flatMap(
                        other -> application.served.resolve(other, mention.url().lead(), from, hasBase).stream())
                .findFirst()
                .map(path -> "Did you mean " + path + "?");
    }

    private Optional<String> otherVersion(WebJarFiles.Address address) {
        Set<String> versions =
                address.hasVersion() ? webJars.versions(address.name()).keySet() : Set.of();
        return versions.isEmpty() || versions.contains(address.firstFolder())
                ? Optional.empty()
                : Optional.of("The project has version " + String.join(", ", versions) + " of the WebJar "
                        + address.name() + ".");
    }

    private static String fold(String path) {
        return path.toLowerCase(Locale.ROOT);
    }
}
