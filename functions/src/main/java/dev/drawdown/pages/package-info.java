/** What all server-rendered pages share: templates, static files, security policies, and figures as people read them. */
@NullMarked
package dev.drawdown.pages;

import org.jspecify.annotations.NullMarked;
