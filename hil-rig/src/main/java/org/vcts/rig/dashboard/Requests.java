package org.vcts.rig.dashboard;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.vcts.proto.input.InputException;
import org.vcts.proto.output.Json;
import org.vcts.rig.record.Snapshot;

/** The dashboard's three routes: the page, the stream of events, and the controls. */
@ChannelHandler.Sharable
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class Requests extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final String TEXT = "text/plain; charset=utf-8";

    private final Gate gate;
    private final String page;
    private final Feed feed;
    private final Desk desk;
    private final Runnable onViewer;

    Requests(Gate gate, String page, Feed feed, Desk desk, Runnable onViewer) {
        this.gate = gate;
        this.page = page;
        this.feed = feed;
        this.desk = desk;
        this.onViewer = onViewer;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (!gate.mayLook(
                request.headers(), (InetSocketAddress) context.channel().localAddress())) {
            reply(context, HttpResponseStatus.FORBIDDEN, TEXT, "Open the address that vcts printed.");
            return;
        }
        switch (request.method() + " " + new QueryStringDecoder(request.uri()).rawPath()) {
            case "GET /" -> reply(context, HttpResponseStatus.OK, "text/html; charset=utf-8", page);
            case "GET /events" -> stream(context);
            case "POST /control" -> control(context, request);
            default -> reply(context, HttpResponseStatus.NOT_FOUND, TEXT, "There is no such page.");
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private void stream(ChannelHandlerContext context) {
        HttpResponse head =
                labelled(new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK), "text/event-stream");
        HttpUtil.setTransferEncodingChunked(head, true);
        context.writeAndFlush(head);
        feed.add(context.channel());
        onViewer.run();
    }

    private void control(ChannelHandlerContext context, FullHttpRequest request) {
        Snapshot now = feed.newest();
        if (!gate.mayAct(request.headers())) {
            reply(
                    context,
                    HttpResponseStatus.FORBIDDEN,
                    TEXT,
                    "The controls need the token in the address that vcts printed.");
        } else if (now == null) {
            reply(context, HttpResponseStatus.CONFLICT, TEXT, "The run is not under way.");
        } else {
            try {
                desk.carryOut(
                        Json.read(request.content().toString(StandardCharsets.UTF_8), Desk.Order.class)
                                .orElseThrow(() -> new InputException("this is no order")),
                        now);
                reply(context, HttpResponseStatus.OK, TEXT, "");
            } catch (InputException e) {
                reply(context, HttpResponseStatus.BAD_REQUEST, TEXT, "Not done: " + e.getMessage());
            }
        }
    }

    private static void reply(ChannelHandlerContext context, HttpResponseStatus status, String type, String text) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(text, StandardCharsets.UTF_8));
        HttpUtil.setContentLength(response, response.content().readableBytes());
        context.writeAndFlush(labelled(response, type)).addListener(ChannelFutureListener.CLOSE);
    }

    private static HttpResponse labelled(HttpResponse response, String type) {
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONNECTION, "close")
                .set(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
                .set("X-Content-Type-Options", "nosniff");
        return response;
    }
}
