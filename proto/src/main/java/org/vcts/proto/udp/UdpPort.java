package org.vcts.proto.udp;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.link.Envelope;

/** UDP sockets with one queue. Netty's thread fills a bounded queue, and the owner's thread drains it. */
public final class UdpPort implements AutoCloseable {
    private static final int QUEUE_DATAGRAMS = 4096;

    private final BlockingQueue<Received> queue = new ArrayBlockingQueue<>(QUEUE_DATAGRAMS);
    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("udp", true), NioIoHandler.newFactory());
    private final Channel channel;
    /** The sockets that were opened for hosts which the first cannot reach. */
    private final Map<InetAddress, Channel> towards = new HashMap<>();

    /** A datagram as it came off the socket, unchecked. */
    public static final class Received {
        private final byte[] bytes;
        private final InetSocketAddress sender;
        private final long atNs = System.nanoTime();

        private Received(byte[] bytes, InetSocketAddress sender) {
            this.bytes = bytes;
            this.sender = sender;
        }

        public byte[] bytes() {
            return bytes;
        }

        public InetSocketAddress sender() {
            return sender;
        }

        public long atNs() {
            return atNs;
        }
    }

    /** On a free loopback port. */
    public UdpPort() throws IOException {
        this(onLoopback(0));
    }

    public UdpPort(InetSocketAddress local) throws IOException {
        try {
            channel = bind(local);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Also listens on the one interface that leads to this host, if that is not loopback. */
    public void reach(InetSocketAddress host) throws IOException {
        if (!host.getAddress().isLoopbackAddress() && !towards.containsKey(host.getAddress())) {
            // Connecting a datagram socket sends nothing; it only asks the routing table.
            try (DatagramSocket probe = new DatagramSocket()) {
                probe.connect(host);
                towards.put(host.getAddress(), bind(new InetSocketAddress(probe.getLocalAddress(), 0)));
            }
        }
    }

    private Channel bind(InetSocketAddress local) throws IOException {
        ChannelFuture bound = new Bootstrap()
                .group(loop)
                .channel(NioDatagramChannel.class)
                // One byte more than is allowed, so that an oversized datagram is seen as such and not cut to fit.
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(Envelope.MAX_DATAGRAM_BYTES + 1))
                .handler(new Enqueue(queue))
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + Addresses.text(local) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        return bound.channel();
    }

    public static InetSocketAddress onLoopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public int port() {
        return ((InetSocketAddress) channel.localAddress()).getPort();
    }

    /** Never blocks. A datagram that cannot be sent is lost, as any datagram may be. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void send(byte[] datagram, InetSocketAddress to) {
        towards.getOrDefault(to.getAddress(), channel)
                .writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(datagram), to));
    }

    /** The next datagram, or null if none comes in time. */
    public @Nullable Received poll(long waitNs) throws InterruptedException {
        return queue.poll(waitNs, TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private static final class Enqueue extends SimpleChannelInboundHandler<DatagramPacket> {
        private final BlockingQueue<Received> queue;

        Enqueue(BlockingQueue<Received> queue) {
            this.queue = queue;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            Received received = new Received(ByteBufUtil.getBytes(packet.content()), packet.sender());
            // The newest state wins, so a full queue gives up its oldest datagram.
            while (!queue.offer(received)) {
                queue.poll();
            }
        }
    }
}
