package dev.drawdown.dashboard.view;

/** Where the dashboard is. The base is a stage or a custom domain's base path, or empty. */
public record Paths(String base, String assets) {
    public String home() {
        return base + "/dashboard";
    }

    public String asset(String file) {
        return base + assets + '/' + file;
    }
}
