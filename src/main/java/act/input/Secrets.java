package act.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.module.Content;
import act.module.Names;
import java.io.IOException;
import java.util.regex.Pattern;

/** Recognises the files that usually hold credentials. */
public final class Secrets {
    private static final Pattern BY_NAME = Pattern.compile(
            "(?i)(?:.*/)?(?:\\.env(?!.*\\.(?:example|sample|template|dist)$)(?:rc|[._-][^/]*)?|[._]netrc|\\.pgpass|\\.git-credentials|\\.npmrc|\\.pypirc|\\.htpasswd"
                    + "|\\.(?:ssh|aws|gnupg|kube|azure|docker|config/gcloud)/.*|id_(?:rsa|dsa|ecdsa|ed25519)|[^/]*\\.(?:p12|pfx|ppk|keystore|jks))");
    private static final Pattern BY_CONTENT = Pattern.compile(
            "-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,10}-----(?:\\r?\\n|\\\\n)|(?i:aws_secret_access_key) *= *\\w");
    private static final int LARGEST_KEY_FILE = 32 << 10;

    private Secrets() {}

    public static boolean isNamedLikeOne(String name) {
        return BY_NAME.matcher(name).matches();
    }

    /** {@code name} is the file's path in the project. */
    public static boolean isLikely(String name, Content content) throws IOException {
        if (Scripts.hasScriptName(name) && !Names.tail(name).startsWith(".")) {
            return false;
        }
        return isNamedLikeOne(name)
                || (content.size() <= LARGEST_KEY_FILE
                        && BY_CONTENT
                                .matcher(new String(content.read(), ISO_8859_1))
                                .find());
    }
}
