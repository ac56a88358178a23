package org.vcts.proto.node;

import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.wire.NodeLaunch;

/** Makes a node afresh, at the start of each run. */
@FunctionalInterface
public interface NodeFactory {
    Node create(NodeLaunch launch, LinkFactory links);
}
