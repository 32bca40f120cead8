package dev.biu.maven;

import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that all goals share. They arrive as text or raw XML, because Maven's own conversion reads a mistyped
 * flag as false and splits a regex at its commas. Defaults and checks are the core's.
 */
abstract class BiuParameters extends GoalEntry {

    /** Where pages and their files live. Default: src/main/frontend, or src when there is no src/main. */
    @Parameter(property = "biu.sourceDirectory")
    @Nullable
    String sourceDirectory;

    /** Files that are copied byte for byte. Default: src/main/static, or static when there is no src/main. */
    @Parameter(property = "biu.staticDirectory")
    @Nullable
    String staticDirectory;

    /**
     * Where the site goes. Default: target/classes/META-INF/resources in a jar, the exploded webapp folder in a war,
     * else target/dist.
     */
    @Parameter(property = "biu.outputDirectory")
    @Nullable
    String outputDirectory;

    /** Folders outside the top-level project whose files may be published. */
    @Parameter(property = "biu.allowedDirectories")
    @Nullable
    PlexusConfiguration allowedDirectories;

    /**
     * Folders of server templates, in which only URLs change. Default: src/main/resources/templates and src/main/jte
     * where they exist, and src/main/webapp in a war. An empty element turns them off.
     */
    @Parameter
    @Nullable
    PlexusConfiguration templateDirectories;

    /**
     * Folders that the application serves, whose files are minified and versioned where they lie; or false. Default:
     * those that exist of static, public and META-INF/resources in src/main/resources, and src/main/webapp in a war.
     */
    @Parameter(property = "biu.inPlace")
    @Nullable
    PlexusConfiguration inPlace;

    /** The encoding of sources that do not declare theirs. Default: the project's source encoding, else UTF-8. */
    @Parameter(property = "biu.encoding", defaultValue = "${project.build.sourceEncoding}")
    @Nullable
    String encoding;

    /** Globs of the entry pages. Default: every .html and .htm file. */
    @Parameter(property = "biu.pages")
    @Nullable
    PlexusConfiguration pages;

    /** A case-insensitive regex of paths below the source folder to pass over. Default: the variable BIU_EXCLUDED. */
    @Parameter(property = "biu.excluded")
    @Nullable
    String excluded;

    /** Extensions to add to the built-in asset types. Default: the variable BIU_ASSETS_EXTS. */
    @Parameter(property = "biu.assetExtensions")
    @Nullable
    PlexusConfiguration assetExtensions;

    /** Whether to minify. Default: true for bundle, false for watch and serve. */
    @Parameter(property = "biu.minify")
    @Nullable
    String minify;

    /** Whether to write source maps. Default: false for bundle, true for watch and serve. */
    @Parameter(property = "biu.sourceMaps")
    @Nullable
    String sourceMaps;

    /** The esbuild targets of scripts and styles, such as es2020 or chrome111. Default: current browsers. */
    @Parameter(property = "biu.target")
    @Nullable
    PlexusConfiguration target;

    /** Compile-time constants. Each value is a JSON value or a name. */
    @Parameter(property = "biu.define")
    @Nullable
    PlexusConfiguration define;

    /** Import names to leave as written. */
    @Parameter(property = "biu.external")
    @Nullable
    PlexusConfiguration external;

    /** Whether pages share their common code as chunks. Default: false. */
    @Parameter(property = "biu.sharedChunks")
    @Nullable
    String sharedChunks;

    /** The Sass compiler: dart, or libsass for legacy stylesheets. Default: dart. */
    @Parameter(property = "biu.sassEngine")
    @Nullable
    String sassEngine;

    /**
     * What to do about absent packages: auto, confirm, json, the name of a .json or .txt file, frozen or none. Default:
     * auto.
     */
    @Parameter(property = "biu.depends")
    @Nullable
    String depends;

    /** The Vite config, or false to look for no other tool's project. Default: the one that is found. */
    @Parameter(property = "biu.viteConfig")
    @Nullable
    String viteConfig;

    /** Whether to check the types of TypeScript files. Default: false. */
    @Parameter(property = "biu.typeCheck")
    @Nullable
    String typeCheck;

    /** Whether a warning fails the build. Default: false. */
    @Parameter(property = "biu.failOnWarning")
    @Nullable
    String failOnWarning;

    /** What to put into the page instead of a file: js, css or both. */
    @Parameter(property = "biu.inline")
    @Nullable
    PlexusConfiguration inline;

    /** Patterns for the names of outputs, in the elements js, css, asset, chunk and page. */
    @Parameter
    @Nullable
    PlexusConfiguration naming;

    /** The prefix of emitted URLs, such as a CDN or a context path. Default: URLs are relative. */
    @Parameter(property = "biu.publicPath")
    @Nullable
    String publicPath;

    /** Whether to keep file names and append ?v= and the hash to URLs. Default: false. */
    @Parameter(property = "biu.hashQuery")
    @Nullable
    String hashQuery;

    /** Turns single steps of minifying on or off, and names the elements whose white space stays. */
    @Parameter
    @Nullable
    PlexusConfiguration minifyOptions;

    /** Further extensions to treat as scripts, through a hook or a loader. */
    @Parameter(property = "biu.includeExtensions")
    @Nullable
    PlexusConfiguration includeExtensions;

    /** Extensions whose references are left alone. */
    @Parameter(property = "biu.excludeExtensions")
    @Nullable
    PlexusConfiguration excludeExtensions;

    /** The esbuild loader for each further extension that scripts import. */
    @Parameter(property = "biu.loaders")
    @Nullable
    PlexusConfiguration loaders;

    /** CSS selectors of elements whose references are left alone. */
    @Parameter(property = "biu.excludeSelectors")
    @Nullable
    PlexusConfiguration excludeSelectors;

    /** Globs of files that keep their names, or true for all. */
    @Parameter(property = "biu.keepOriginalPaths")
    @Nullable
    PlexusConfiguration keepOriginalPaths;

    /** Further places in pages where references stand, each with a selector, an attribute and a type. */
    @Parameter
    @Nullable
    PlexusConfiguration sources;

    /** Whether the built-in places of references apply. Default: true. */
    @Parameter(property = "biu.defaultSources")
    @Nullable
    String defaultSources;

    /** Regexes of URLs to leave alone. */
    @Parameter(property = "biu.urlFilter")
    @Nullable
    PlexusConfiguration urlFilter;

    /** Scripts and styles, below the source folder, to build though no page names them. */
    @Parameter(property = "biu.entries")
    @Nullable
    PlexusConfiguration entries;

    /** Pages that biu writes, each with a filename, a template, a favicon and chunks. */
    @Parameter
    @Nullable
    PlexusConfiguration generatedPages;

    /** Whether to add subresource-integrity attributes. Default: false. */
    @Parameter(property = "biu.integrity")
    @Nullable
    String integrity;

    /** Compressed copies to write beside text outputs: gzip, br or both. */
    @Parameter(property = "biu.precompress")
    @Nullable
    PlexusConfiguration precompress;

    /** With biu-runtime, sends PNG and JPEG pictures as WebP: lossless, or a quality up to 100. Default: off. */
    @Parameter(property = "biu.webp")
    @Nullable
    String webp;

    /** Whether to write .vite/manifest.json, for back ends that look names up. Default: false. */
    @Parameter(property = "biu.manifest")
    @Nullable
    String manifest;

    /** A .sh, .js or .ts script to run after each good build. */
    @Parameter(property = "biu.postBuild")
    @Nullable
    String postBuild;

    /** A .js or .ts module that exports hooks. */
    @Parameter(property = "biu.hooks")
    @Nullable
    String hooks;

    /**
     * The per-user cache of engines and packages. Default: the variable BIU_CACHE, else the platform's cache folder.
     */
    @Parameter(property = "biu.cacheDirectory")
    @Nullable
    String cacheDirectory;

    /** Whether to keep results in the per-user cache, for builds after a clean and in other checkouts. Default: true. */
    @Parameter(property = "biu.buildCache")
    @Nullable
    String buildCache;

    /** An esbuild executable to use instead of the downloaded one. */
    @Parameter(property = "biu.esbuildBinary")
    @Nullable
    String esbuildBinary;

    /** A Dart Sass executable to use instead of the downloaded one. */
    @Parameter(property = "biu.sassBinary")
    @Nullable
    String sassBinary;

    /** The port of serve, or 0 for any free one. Default: 3000. */
    @Parameter(property = "biu.port")
    @Nullable
    String port;

    /** The address that serve listens on. Default: localhost. */
    @Parameter(property = "biu.host")
    @Nullable
    String host;

    /** Path prefixes that serve passes on to a back end, such as /api=http://localhost:8080. */
    @Parameter(property = "biu.proxy")
    @Nullable
    PlexusConfiguration proxy;

    /** Headers that serve adds to its responses. */
    @Parameter(property = "biu.headers")
    @Nullable
    PlexusConfiguration headers;

    /** Further host names that serve answers to. */
    @Parameter(property = "biu.allowedHosts")
    @Nullable
    PlexusConfiguration allowedHosts;

    /** The script, with its arguments, that builds a front end; or false to let biu bundle the sources. */
    @Parameter(property = "biu.buildScript")
    @Nullable
    String buildScript;

    /** The folder that the build script writes. Default: found by biu. */
    @Parameter(property = "biu.buildOutput")
    @Nullable
    String buildOutput;

    /** Scripts that the goal check runs. */
    @Parameter(property = "biu.checkScripts")
    @Nullable
    PlexusConfiguration checkScripts;

    /** The script that serve runs. Default: dev, else start, else serve. */
    @Parameter(property = "biu.devScript")
    @Nullable
    String devScript;

    /** Variables for the project's package manager and scripts. */
    @Parameter(property = "biu.environmentVariables")
    @Nullable
    PlexusConfiguration environmentVariables;

    /** A version or range of Node.js. Default: what the project asks for, else the current LTS. */
    @Parameter(property = "biu.nodeVersion")
    @Nullable
    String nodeVersion;

    /** Where Node.js is downloaded from: its own site, or a mirror in the same layout. */
    @Parameter(property = "biu.nodeDownloadRoot")
    @Nullable
    String nodeDownloadRoot;
}
