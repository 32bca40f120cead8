package dev.biu.runtime.webflux;

import dev.biu.runtime.Body;
import java.io.IOException;
import java.util.List;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Passes what the application writes through a {@link Body}. The headers go out with the first bytes that come of it. */
final class WatchedWebResponse extends ServerHttpResponseDecorator {
    private final ReactiveResponse response;
    private final Body body;

    WatchedWebResponse(ServerHttpResponse delegate, ReactiveResponse response, Body body) {
        super(delegate);
        this.response = response;
        this.body = body;
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> buffers) {
        return Mono.defer(() -> {
            long length = getHeaders().getContentLength();
            // Every handler of files tells the length. Without it, this may be a stream.
            if (length < 0) {
                return super.writeWith(buffers);
            }
            body.declare(length);
            return super.writeWith(Flux.from(buffers)
                    .concatMap(buffer -> Mono.fromCallable(() -> feed(buffer)).flatMapIterable(out -> out), 1)
                    .concatWith(Mono.fromCallable(this::finish).flatMapIterable(out -> out)));
        });
    }

    @Override
    public Mono<Void> setComplete() {
        return end().then(Mono.defer(super::setComplete));
    }

    /** The application has written nothing, or is done. */
    Mono<Void> end() {
        body.declare(getHeaders().getContentLength());
        return Mono.fromCallable(this::finish).then();
    }

    private List<DataBuffer> feed(DataBuffer buffer) throws IOException {
        byte[] bytes = new byte[buffer.readableByteCount()];
        DataBufferUtils.release(buffer.read(bytes));
        body.write(bytes, 0, bytes.length);
        return response.take();
    }

    private List<DataBuffer> finish() throws IOException {
        body.end();
        return response.take();
    }
}
