package dev.drawdown.api;

import java.util.List;

/** A capability's part of the route table. */
public interface Routes {
    List<Route> routes();
}
