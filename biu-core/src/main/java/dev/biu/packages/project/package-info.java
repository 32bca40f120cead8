/** What a project says and has: its package.json, its package manager and its node_modules. */
@NullMarked
package dev.biu.packages.project;

import org.jspecify.annotations.NullMarked;
