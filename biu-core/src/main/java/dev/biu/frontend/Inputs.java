package dev.biu.frontend;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that one run of a script depended on, as questions with the answers that they had. Paths are from the project folder, so
 * another clone can ask the same.
 *
 * @param made the files that the script makes, which are no inputs, each with the digest that it may have; empty for any
 */
record Inputs(Map<String, String> answers, Map<String, String> made) {
    enum Question {
        VARIABLE,
        /** The variables whose names start so. */
        PREFIX,
        /** The folder of the project, for a result that holds it. */
        PLACE,
        FILE,
        /** A file under any extension. */
        STEM,
        /** The names in a folder. */
        LISTING,
        TREE,
        /** A folder, then the arguments. */
        GIT;

        String about(String subject) {
            return name() + " " + subject;
        }
    }

    /** Gives the present answers. */
    record Answers(
            Layout layout, FileTrees files, Map<String, String> environment, Leftovers leftovers, Workers workers) {
        private static final int GIT_SECONDS = 20;

        String answer(String question, Map<String, String> made) {
            String subject = question.substring(question.indexOf(' ') + 1);
            return switch (Question.valueOf(question.substring(0, question.indexOf(' ')))) {
                case VARIABLE -> Digests.sha256(subject + environment.containsKey(subject) + environment.get(subject));
                case PREFIX ->
                    Digests.sha256(new TreeMap<>(environment)
                            .subMap(subject, subject + Character.MAX_VALUE)
                            .toString());
                case PLACE -> layout.project().toString();
                case FILE -> isMade(path(subject), made) ? FileStates.ABSENT : files.digest(path(subject));
                case STEM ->
                    contents(
                            SourceSnapshot.matches(path(subject), files).stream()
                                    .flatMap(match -> Files.isDirectory(match) && match.equals(path(subject))
                                            ? files.below(match).keySet().stream()
                                            : Stream.of(match))
                                    .filter(Files::isRegularFile)
                                    .toList(),
                            made);
                case LISTING ->
                    Digests.sha256(files.members(path(subject)).stream()
                            .filter(member -> !isMade(member, made))
                            .map(SitePaths::fileName)
                            .collect(Collectors.joining("/", "/", "")));
                case TREE -> contents(List.copyOf(files.below(path(subject)).keySet()), made);
                case GIT -> git(List.of(subject.split("\0", -1)));
            };
        }

        private String contents(List<Path> all, Map<String, String> made) {
            return Digests.sha256("files"
                    + String.join(
                            "",
                            workers.mapShort(
                                    all,
                                    file -> isMade(file, made) ? "" : layout.name(file) + "\0" + files.digest(file))));
        }

        private boolean isMade(Path file, Map<String, String> made) {
            String name = layout.name(file);
            String digest = made.get(name);
            if (digest != null && (digest.isEmpty() || digest.equals(files.digest(file)))) {
                return true;
            }
            boolean isCompressedCopy = (name.endsWith(".gz") || name.endsWith(".br"))
                    && made.containsKey(SitePaths.withoutExtension(name));
            return isCompressedCopy || leftovers.holds(file, files.states);
        }

        private Path path(String name) {
            return layout.project().resolve(name).normalize();
        }

        private String git(List<String> words) {
            List<String> command = new ArrayList<>(words);
            command.set(0, "git");
            ProcessBuilder git = new ProcessBuilder(command)
                    .directory(path(words.get(0)).toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            try {
                Process process = ChildProcesses.start(git);
                try {
                    process.getOutputStream().close();
                    String output = Digests.sha256(process.getInputStream().readAllBytes());
                    return process.waitFor(GIT_SECONDS, TimeUnit.SECONDS)
                            ? output + process.exitValue()
                            : UUID.randomUUID().toString();
                } finally {
                    ChildProcesses.stop(process);
                }
            } catch (IOException e) {
                return "no git";
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new BiuException(Diagnostic.error("The build was interrupted."), e);
            }
        }
    }

    /** Returns what has changed, if anything has. The cheapest questions come first. */
    Optional<String> change(Answers present) {
        return answers.entrySet().stream()
                .sorted(Comparator.comparing(
                        each -> Question.valueOf(each.getKey().split(" ", 2)[0])))
                .filter(each -> !present.answer(each.getKey(), made).equals(each.getValue()))
                .findFirst()
                .map(each -> describe(each.getKey().split(" ", 2)));
    }

    private static String describe(String[] question) {
        String subject = question[1].isEmpty() ? "." : question[1];
        return switch (Question.valueOf(question[0])) {
            case VARIABLE -> "the variable " + subject;
            case PREFIX -> "a variable " + subject + "*";
            case PLACE -> "the project's folder, which the result names,";
            case FILE, STEM -> subject;
            case LISTING, TREE -> "a file in " + subject;
            case GIT ->
                "the answer of git "
                        + subject.substring(subject.indexOf('\0') + 1).replace('\0', ' ');
        };
    }

    void write(CacheFile.Writer out) {
        write(answers, out);
        write(made, out);
    }

    static Inputs read(CacheFile.Reader in) {
        return new Inputs(map(in), map(in));
    }

    private static void write(Map<String, String> map, CacheFile.Writer out) {
        out.all(map.keySet());
        out.all(map.values());
    }

    private static Map<String, String> map(CacheFile.Reader in) {
        Map<String, String> map = new TreeMap<>();
        List<String> keys = in.strings();
        Iterator<String> values = in.strings().iterator();
        keys.forEach(key -> map.put(key, values.next()));
        return map;
    }
}
