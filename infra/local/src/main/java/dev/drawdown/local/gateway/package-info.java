/** Stands in for API Gateway, Lambda and the schedule, around the handlers that run in AWS. */
@NullMarked
package dev.drawdown.local.gateway;

import org.jspecify.annotations.NullMarked;
