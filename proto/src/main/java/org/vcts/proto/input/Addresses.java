package org.vcts.proto.input;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Network addresses as files write them: HOST, HOST:PORT or [IPv6]:PORT. */
public final class Addresses {
    public static final int LAST_PORT = 65_535;
    private static final Pattern WRITTEN = Pattern.compile("(?:\\[([\\w:.%]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

    private Addresses() {}

    /** A name is not looked up yet. */
    public static InetSocketAddress read(Section section, String key, int defaultPort) {
        Matcher parts = WRITTEN.matcher(section.text(key));
        int port = !parts.matches() ? -1 : parts.group(3) == null ? defaultPort : Integer.parseInt(parts.group(3));
        if (port < 0 || port > LAST_PORT || Objects.toString(parts.group(2)).matches("\\d+")) {
            throw section.error(
                    key,
                    "cannot read '" + section.text(key)
                            + "'; expected a host or an address, with a port if need be, such as pi-1.local:"
                            + defaultPort);
        }
        return InetSocketAddress.createUnresolved(parts.group(1) == null ? parts.group(2) : parts.group(1), port);
    }

    public static InetSocketAddress resolved(InetSocketAddress written) throws IOException {
        try {
            return new InetSocketAddress(InetAddress.getByName(written.getHostString()), written.getPort());
        } catch (UnknownHostException e) {
            throw new IOException("no host is known as " + written.getHostString(), e);
        }
    }

    public static String text(InetSocketAddress address) {
        String host = address.getHostString();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
