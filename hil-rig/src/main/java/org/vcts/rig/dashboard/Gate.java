package org.vcts.rig.dashboard;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides who may look and who may act, so that no other page in a user's browser can do either. */
final class Gate {
    private static final int TOKEN_BYTES = 16;
    private static final Pattern HOST = Pattern.compile("(?:\\[([^]]+)]|([^:]+))(?::(\\d{1,5}))?");
    private static final int HTTP_PORT = 80;

    private final String token;
    private final String name;

    /** The name is the one in the printed address. */
    Gate(String name) {
        this.name = name;
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
    }

    String token() {
        return token;
    }

    /** A foreign name that has been made to lead here is refused. */
    boolean mayLook(HttpHeaders headers, InetSocketAddress local) {
        Matcher host = HOST.matcher(headers.get(HttpHeaderNames.HOST, ""));
        if (!host.matches()
                || (host.group(3) == null ? HTTP_PORT : Integer.parseInt(host.group(3))) != local.getPort()) {
            return false;
        }
        String named = host.group(1) == null ? host.group(2) : host.group(1);
        return named.equalsIgnoreCase(name)
                || (named.equalsIgnoreCase("localhost") && local.getAddress().isLoopbackAddress())
                || local.getAddress().equals(NetUtil.createInetAddressFromIpAddressString(named));
    }

    /** For a request that may look. */
    boolean mayAct(HttpHeaders headers) {
        return ("http://" + headers.get(HttpHeaderNames.HOST)).equalsIgnoreCase(headers.get(HttpHeaderNames.ORIGIN))
                && MessageDigest.isEqual(
                        ("Bearer " + token).getBytes(StandardCharsets.UTF_8),
                        headers.get(HttpHeaderNames.AUTHORIZATION, "").getBytes(StandardCharsets.UTF_8));
    }
}
