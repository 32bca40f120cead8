/** What is the same on every server: the list of files that the build has made, and the answer to a request for one. */
package dev.biu.runtime;
