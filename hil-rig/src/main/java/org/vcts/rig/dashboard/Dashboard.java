package org.vcts.rig.dashboard;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.InputException;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.report.NetworkView;
import org.vcts.rig.report.Page;
import org.vcts.rig.run.Progress;
import org.vcts.rig.run.Setup;
import org.vcts.rig.scenario.Scenario;

/** The live view of one run in real time, served from a thread of its own. */
public final class Dashboard implements AutoCloseable {
    private static final int MOST_REQUEST_BYTES = 4096;
    private static final long PUBLISH_EVERY_MS = 50;

    record PageData(String name, String source, NetworkView network) {}

    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("dashboard", true), NioIoHandler.newFactory());
    private final CountDownLatch firstViewer = new CountDownLatch(1);
    private final Feed feed = new Feed();
    private final Setup setup;
    private final Desk desk;
    private final String address;

    /** The address is not looked up yet; port 0 takes a free one. */
    @SuppressWarnings("FutureReturnValueIgnored") // Publishing ends with the loop.
    public Dashboard(Scenario scenario, Setup setup, InetSocketAddress listen) {
        this.setup = setup;
        desk = new Desk(scenario);
        try {
            InetSocketAddress local = Addresses.resolved(listen);
            String name = local.getAddress().isAnyLocalAddress()
                    ? InetAddress.getLocalHost().getHostName()
                    : listen.getHostString();
            Gate gate = new Gate(name);
            String page = Page.DASHBOARD.html(
                    "vcts: " + scenario.name(),
                    new PageData(scenario.name(), setup.describe(), NetworkView.of(scenario)));
            int port = bind(local, new Requests(gate, page, feed, desk, firstViewer::countDown));
            address = "http://" + Addresses.text(InetSocketAddress.createUnresolved(name, port)) + "/?token="
                    + gate.token();
        } catch (IOException e) {
            close();
            throw new InputException(
                    "cannot serve the dashboard on " + Addresses.text(listen) + ": " + e.getMessage(), e);
        }
        loop.scheduleAtFixedRate(feed::publish, 0, PUBLISH_EVERY_MS, TimeUnit.MILLISECONDS);
    }

    /** With the token that the controls need. */
    public String address() {
        return address;
    }

    public void awaitViewer() throws InterruptedException {
        firstViewer.await();
    }

    /** Runs the scenario, and tells the browsers its verdict. */
    public Summary run(Outputs outputs, Progress progress) throws InterruptedException {
        Summary summary = setup.run(desk.prepared(), outputs.and(feed), progress, desk);
        List<String> causes = Stream.concat(
                        Stream.ofNullable(summary.invalidReason()),
                        summary.violations().stream().map(found -> found.kind() + " " + found.describe()))
                .toList();
        loop.submit(() -> feed.end(new Feed.End(summary.verdict(), causes))).await();
        return summary;
    }

    /** With all that the user has done. */
    public Scenario scenario() {
        return desk.scenario();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(2 * PUBLISH_EVERY_MS, 1000, TimeUnit.MILLISECONDS)
                .awaitUninterruptibly();
    }

    private int bind(InetSocketAddress local, Requests requests) throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(new HttpServerCodec(), new HttpObjectAggregator(MOST_REQUEST_BYTES), requests);
                    }
                })
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }
}
