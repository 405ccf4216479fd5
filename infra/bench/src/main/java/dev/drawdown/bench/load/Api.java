package dev.drawdown.bench.load;

import java.util.Map;

/** A way to reach the API. One thread uses it at a time. */
public interface Api {
    /** What came back. */
    record Reply(int status, String body) {
        public Reply expect(int expected) {
            if (status != expected) {
                throw new IllegalStateException("Expected " + expected + ", and got " + status + ": " + body);
            }
            return this;
        }
    }

    Reply send(String method, String path, Map<String, String> headers, String body);
}
