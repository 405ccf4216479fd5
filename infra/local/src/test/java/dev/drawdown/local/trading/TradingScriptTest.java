package dev.drawdown.local.trading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drawdown.clock.Timekeeper;
import dev.drawdown.lambda.Platform;
import dev.drawdown.local.api.ApiClient;
import dev.drawdown.local.api.Instance;
import dev.drawdown.local.gateway.LocalRuntime;
import dev.drawdown.local.testing.Child;
import dev.drawdown.local.testing.Outcome;
import dev.drawdown.local.testing.StoreKind;
import dev.drawdown.local.testing.TestStore;
import dev.drawdown.local.testing.Tools;
import dev.drawdown.store.Exportable;
import dev.drawdown.tenants.Operator;
import dev.drawdown.tenants.Tenants;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TradingScriptTest {
    /** On real time, with the worker and the sweeper running as under {@code serve}. */
    @Test
    void aScriptThatSignsWithTweetnaclTradesAndSeesItsOrderFill(@TempDir Path folder) throws Exception {
        Path node = Tools.find("node")
                .filter(found -> Files.isDirectory(Path.of("../../node_modules/tweetnacl")))
                .orElseThrow(() -> Tools.missing(
                        "The trading script was not run. Install Node.js 20.19 or later, and run npm ci."));
        try (TestStore store = StoreKind.SQLITE.create();
                Exportable database = store.open();
                LocalRuntime runtime = LocalRuntime.start(
                        new Platform(database, Timekeeper.SYSTEM, new SecureRandom(), Operator.DEFAULTS),
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                        true,
                        line -> {})) {
            String key = runtime.context()
                    .getBean(Tenants.class)
                    .create("Acme", Instance.UNLIMITED, null)
                    .live()
                    .secretKey();

            Outcome run = new Child(
                            folder,
                            Map.of("API", "http://" + runtime.uri().getAuthority(), "KEY", key),
                            List.of(
                                    node.toString(),
                                    Path.of("src/test/js/trading.js")
                                            .toRealPath()
                                            .toString()))
                    .finish();

            assertThat(run.status()).as(run.out() + run.err()).isZero();
            assertThat(ApiClient.anonymous(runtime.uri())
                            .withKey(key)
                            .get("/v1/customers/ada/credits")
                            .number("/balance"))
                    .isEqualTo(790_000);
        }
    }
}
