/** HTTP/1.1 and WebSockets on plain sockets, with no knowledge of a site. */
@NullMarked
package dev.biu.dev.http;

import org.jspecify.annotations.NullMarked;
