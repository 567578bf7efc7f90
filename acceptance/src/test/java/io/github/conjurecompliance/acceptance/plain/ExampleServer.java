package io.github.conjurecompliance.acceptance.plain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.conjurecompliance.adapter.RunningServer;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.ChannelInputShutdownEvent;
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
public final class ExampleServer {
    @FunctionalInterface
    interface Handler {
        ServerResponse handle(ServerRequest request);
    }

    private static final int MAX_HEAD = 1 << 16;

    private ExampleServer() {}

    /** Bugs that no handler can have. */
    enum Quirk {
        NONE,
        SHARES_ITS_BUFFER,
        KEEPS_A_REJECTED_BODY,
        TAKES_HALF_A_BODY,
        KEEPS_A_TRAILING_SPACE
    }

    /** With the echo rule, for the core suite. */
    public static RunningServer start() {
        return start(EchoHandler.create(Api.read(Inputs.bundledIr())));
    }

    static RunningServer start(Handler handler) {
        return start(handler, Quirk.NONE);
    }

    static RunningServer start(Handler handler, Quirk quirk) {
        Buffer shared = new Buffer();
        EventLoopGroup thread = new NioEventLoopGroup(1);
        Channel listener = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, quirk == Quirk.TAKES_HALF_A_BODY)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (quirk == Quirk.KEEPS_A_TRAILING_SPACE) {
                            channel.pipeline().addLast(new TrailingSpace());
                        }
                        channel.pipeline()
                                .addLast(new HttpServerCodec(MAX_HEAD, MAX_HEAD, MAX_HEAD))
                                .addLast(new HttpServerKeepAliveHandler())
                                .addLast(new Connection(
                                        handler, quirk, quirk == Quirk.SHARES_ITS_BUFFER ? shared : new Buffer()));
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

    /** Netty and OkHttp trim every header, so a tilde stands in for the white space that is kept. */
    private static final class TrailingSpace extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            String kept = bytes.toString(ISO_8859_1).replace(" \t\r\n", "~\r\n");
            context.fireChannelRead(Unpooled.copiedBuffer(kept, ISO_8859_1));
        }
    }

    private static final class Connection extends SimpleChannelInboundHandler<HttpObject> {
        private final Handler handler;
        private final Quirk quirk;
        private final Buffer body;
        private HttpRequest head;

        Connection(Handler handler, Quirk quirk, Buffer body) {
            this.quirk = quirk;
            this.body = body;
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
                if (quirk == Quirk.SHARES_ITS_BUFFER) {
                    body.clear();
                }
                if (HttpUtil.is100ContinueExpected(request)) {
                    send(context, ServerResponse.empty(100), ChannelFutureListener.CLOSE_ON_FAILURE);
                }
            }
            if (part instanceof HttpContent content) {
                body.write(ByteBufUtil.getBytes(content.content()));
            }
            if (part instanceof LastHttpContent) {
                ServerRequest request = request();
                ServerResponse response = handler.handle(request);
                if (quirk == Quirk.KEEPS_A_REJECTED_BODY && response.status() == 415) {
                    body.write(request.body());
                }
                send(context, response, ChannelFutureListener.CLOSE_ON_FAILURE);
            }
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof ChannelInputShutdownEvent && head != null) {
                send(context, handler.handle(request()), ChannelFutureListener.CLOSE);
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
