package dev.drawdown.tenants;

import dev.drawdown.store.Space;
import java.util.Locale;

/** Names one of a tenant's two environments. */
public record EnvironmentId(String tenantId, Mode mode) {
    static final String TENANT_PREFIX = "ten_";
    static final int TENANT_CHARACTERS = 12;

    /** Live or test. */
    public enum Mode {
        LIVE,
        TEST;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Permanent and public. */
    public String publicId() {
        return "env_" + tenantCode() + '_' + mode.label();
    }

    public Space space() {
        return new Space(tenantCode() + '.' + mode.label());
    }

    String tenantCode() {
        return tenantId.substring(TENANT_PREFIX.length());
    }
}
