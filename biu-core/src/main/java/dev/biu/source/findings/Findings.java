package dev.biu.source.findings;

/**
 * What a step comes across besides its result. It is kept with a remembered result, so that reusing the result has the
 * same effect as running the step. Code that adds to one part only is handed that part.
 */
public record Findings(Diagnostics diagnostics, FilesRead reads, PublishRules publishing, PackageUses packages) {
    public Findings() {
        this(new Diagnostics(), new FilesRead(), new PublishRules(), new PackageUses());
    }

    public void addAll(Findings other) {
        diagnostics.report(other.diagnostics.all());
        reads.add(other.reads.all());
        publishing.addAll(other.publishing);
        other.packages.all().forEach(packages::add);
    }
}
