package io.github.conjurecompliance.verifier.files;

/** Names the declarations of an API. The key of a type, an error or a service is its qualified name. */
public final class DeclarationKeys {
    /** These name a part of an endpoint, in the place of an argument's name. */
    public static final String ROUTE = ":http";

    public static final String AUTH = ":auth";
    public static final String RESULT = ":returns";

    private DeclarationKeys() {}

    /** The key of a member, an endpoint or an argument. */
    public static String key(String ownerKey, String name) {
        return ownerKey + "#" + name;
    }
}
