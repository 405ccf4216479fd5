package dev.drawdown.dashboard.screens;

import dev.drawdown.dashboard.forms.Form;
import dev.drawdown.dashboard.view.Screen;
import dev.drawdown.dashboard.view.Section;
import dev.drawdown.http.Response;

/** A page, by the last part of its path. */
public record Place(String name, Section section, Content content) {
    /** What a page is. */
    public sealed interface Content {}

    /** It only shows. */
    public non-sealed interface View extends Content {
        Screen of(Viewer viewer);
    }

    /** It has a form. */
    public non-sealed interface Task extends Content {
        Form of(Viewer viewer);
    }

    /** It is a file. */
    public non-sealed interface Download extends Content {
        Response of(Viewer viewer);
    }

    static Place view(Section section, View view) {
        return view(section, section.page(), view);
    }

    static Place view(Section section, String name, View view) {
        return new Place(name, section, view);
    }

    static Place task(Section section, String name, Task task) {
        return new Place(name, section, task);
    }
}
