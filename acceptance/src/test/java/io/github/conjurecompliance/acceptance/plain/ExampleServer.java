package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.RunningServer;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import okhttp3.Headers;
import okio.Buffer;

/** Puts a handler on a loopback port. Netty is used because the JDK's own server stalls on every request. */
final class ExampleServer {
    @FunctionalInterface
    interface Handler {
        ServerResponse handle(ServerRequest request);
    }

    private static final int MAX_HEAD = 1 << 16;

    private ExampleServer() {}

    static RunningServer start(Handler handler) {
        EventLoopGroup thread = new NioEventLoopGroup(1);
        Channel listener = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(new HttpServerCodec(MAX_HEAD, MAX_HEAD, MAX_HEAD))
                                .addLast(new HttpServerKeepAliveHandler())
                                .addLast(new Connection(handler));
                    }
                })
                .bind("127.0.0.1", 0)
                .syncUninterruptibly()
                .channel();
        int port = ((InetSocketAddress) listener.localAddress()).getPort();
        return RunningServer.of(
                URI.create("http://127.0.0.1:" + port),
                () -> thread.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync());
    }

    private static final class Connection extends SimpleChannelInboundHandler<HttpObject> {
        private final Handler handler;
        private final Buffer body = new Buffer();
        private HttpRequest head;

        Connection(Handler handler) {
            this.handler = handler;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
            if (part.decoderResult().isFailure()) {
                send(context, ServerResponse.empty(400), ChannelFutureListener.CLOSE);
                return;
            }
            if (part instanceof HttpRequest request) {
                head = request;
            }
            if (part instanceof HttpContent content) {
                body.write(ByteBufUtil.getBytes(content.content()));
            }
            if (part instanceof LastHttpContent) {
                send(context, handler.handle(request()), ChannelFutureListener.CLOSE_ON_FAILURE);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            send(context, ServerResponse.empty(500), ChannelFutureListener.CLOSE);
        }

        private ServerRequest request() {
            Headers.Builder headers = new Headers.Builder();
            head.headers().forEach(header -> headers.addUnsafeNonAscii(header.getKey(), header.getValue()));
            String[] target = head.uri().split("\\?", 2);
            String query = target.length == 1 ? "" : target[1];
            return new ServerRequest(head.method().name(), target[0], query, headers.build(), body.readByteString());
        }

        private static void send(ChannelHandlerContext context, ServerResponse response, ChannelFutureListener then) {
            FullHttpResponse message = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1,
                    HttpResponseStatus.valueOf(response.status()),
                    Unpooled.wrappedBuffer(response.body().asByteBuffer()));
            response.headers().toMultimap().forEach(message.headers()::add);
            HttpUtil.setContentLength(message, response.body().size());
            context.writeAndFlush(message).addListener(then);
        }
    }
}
