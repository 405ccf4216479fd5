/**
 * The login and account pages, which only read: whatever a person does on them, their scripts send to {@code /api/v1}. And the sandbox's
 * checkout and portal, which are plain forms. The templates are in {@code src/main/jte}, and see the public records of this package.
 */
@NullMarked
package dev.drawdown.hosted;

import org.jspecify.annotations.NullMarked;
