package dev.drawdown.tenants;

/** Where the deployment's one secret comes from. It is asked when a key is first needed, and again only if that failed. */
public interface MasterSecret {
    String read();
}
