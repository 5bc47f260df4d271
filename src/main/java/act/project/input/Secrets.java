package act.project.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.format.module.Content;
import act.format.module.Names;
import java.io.IOException;
import java.util.regex.Pattern;

/** Recognises the files that usually hold credentials. */
final class Secrets {
    private static final String ENVIRONMENT_FILE = "\\.env(?:rc|[._-][^/]*)?|[^/]*\\.env(?:\\.(?:local|bak|old))?";
    private static final String LOGIN_FILE = "[._]netrc|\\.(?:pgpass|git-credentials|npmrc|pypirc|htpasswd|s3cfg|boto"
            + "|my\\.cnf|vault-token|authinfo|dockercfg)|kubeconfig|[^/]*\\.(?:tfstate|tfvars)";
    private static final String LOGIN_FOLDER =
            "\\.(?:ssh|aws|gnupg|kube|azure|docker|config/gcloud|config/gh|password-store|secrets?)/.*";
    private static final String KEY_FILE =
            "id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?|[^/]*\\.(?:p12|pfx|ppk|keystore|jks|kdbx|keytab)";
    private static final String SHELL_HISTORY = "\\.(?:[^/]*[._-])?history|\\.(?:zhistory|histfile|rhistory)"
            + "|(?:bash|zsh|fish|consolehost)_history(?:\\.txt)?";

    /** A file of settings, and so not a game's "secret.png". */
    private static final String CALLED_SECRET = "(?:(?:[^/]*[._ -])?(?:secrets?|credentials?)(?:[_ -][^/.]*)?"
            + "|(?:secrets?|credentials)/(?:.*/)?[^/.]+|passwords?|token|(?:api|access|auth)[_-]?(?:keys?|tokens?))"
            + "(?:(?:\\.[^/.]+)?\\.(?:txt|json|ya?ml|toml|ini|cfg|conf|config|properties|xml|csv|dat|db|key|sh))?"
            + "|(?:secrets|credentials)\\.tcl";

    private static final Pattern BY_NAME = Pattern.compile("(?i)(?:.*/)?(?:"
            + String.join("|", ENVIRONMENT_FILE, LOGIN_FILE, LOGIN_FOLDER, KEY_FILE, SHELL_HISTORY, CALLED_SECRET)
            + ")");
    private static final Pattern TEMPLATE = Pattern.compile("(?i)(?:^|[._-])(?:example|sample|template|dist)(?:\\.|$)");
    private static final Pattern BY_CONTENT =
            Pattern.compile("-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,10}-----(?:\\r?\\n|\\\\n)"
                    + "|(?i:aws_secret_access_key) *= *\\w"
                    + "|gh[opsu]_[A-Za-z0-9]{36}|github_pat_\\w{40}|xox[bp]-\\d{8}|sk_live_\\w{20}");
    private static final int LARGEST_KEY_FILE = 32 << 10;

    private Secrets() {}

    /** {@code name} is a path in the project. A folder's ends with a slash. */
    static boolean isNamedLikeOne(String name) {
        return BY_NAME.matcher(name).matches()
                && !TEMPLATE.matcher(Names.tail(name)).find();
    }

    /** {@code name} is the file's path in the project. */
    static boolean isLikely(String name, Content content) throws IOException {
        // Tcl code holds keys for its own tests, and a large library would take long to search.
        if (Scripts.hasScriptName(name) && !Names.tail(name).startsWith(".")) {
            return (name.endsWith("secrets.tcl") || name.endsWith("credentials.tcl")) && isNamedLikeOne(name);
        }
        return isNamedLikeOne(name)
                || (content.size() <= LARGEST_KEY_FILE
                        && BY_CONTENT
                                .matcher(new String(content.read(), ISO_8859_1))
                                .find());
    }
}
