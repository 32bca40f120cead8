package dev.biu.build.vite;

import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.packages.Packages;

/** What evaluating a config needs of the build's engines. Each starts when it is first asked for. */
public record ConfigEngines(NodeRuntime node, Esbuild esbuild, Packages packages) {}
