package dev.drawdown.outbound;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/**
 * The network as a tenant's URL may see it.
 *
 * @param loopback whether this machine may be reached too, and over plain HTTP. Only for a runtime whose callers are all on this machine.
 */
public record Network(Resolver resolver, boolean loopback) {
    public static final Network INTERNET = new Network(host -> List.of(InetAddress.getAllByName(host)), false);

    /** Looks nothing up, and so knows no name. */
    public static final Network NAMELESS = new Network(
            host -> {
                throw new UnknownHostException(host);
            },
            false);

    /** Finds every address of a name. */
    public interface Resolver {
        List<InetAddress> resolve(String host) throws UnknownHostException;
    }

    public Network withLoopback() {
        return new Network(resolver, true);
    }
}
