package io.github.conjurecompliance.acceptance.plain;

/** Where a value stands: the format around it, and the way down to it from the top of a body or parameter. */
record Place(Format format, Role role, String step, Place parent) {
    enum Role {
        BODY,
        PATH,
        QUERY,
        HEADER,
        FIELD,
        VARIANT,
        ELEMENT,
        KEY,
        VALUE,
        PRESENT,
        ALIASED
    }

    static Place body(Format format) {
        return new Place(format, Role.BODY, "$", null);
    }

    static Place parameter(Api.Argument argument) {
        return new Place(Format.PLAIN, argument.role(), argument.name(), null);
    }

    Place down(Role next, String nextStep) {
        return new Place(next == Role.KEY ? Format.PLAIN : format, next, nextStep, this);
    }

    String path() {
        return parent == null ? step : parent.path() + step;
    }
}
