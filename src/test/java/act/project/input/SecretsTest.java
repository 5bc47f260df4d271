package act.project.input;

import static org.assertj.core.api.Assertions.assertThat;

import act.format.module.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @TempDir
    Path folder;

    private boolean isSecret(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), text);
        return Secrets.isLikely(name, new Content.OnDisk(file, Files.size(file)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".env",
                ".env.local",
                "deploy/prod.env",
                "secrets.json",
                "secret",
                "config/Secrets.YML",
                "client_secret_12.json",
                "secrets.prod.yaml",
                "db.secret",
                "secrets/db",
                "secrets.tcl",
                "credentials",
                "aws-credentials.csv",
                "passwords.txt",
                "api_key.txt",
                "token.txt",
                ".bash_history",
                ".tclsh-history",
                ".history",
                "ConsoleHost_history.txt",
                ".ssh/config",
                "id_ed25519",
                "vault.kdbx",
                "terraform.tfstate",
                ".netrc"
            })
    void theseNamesAreSecrets(String name) throws IOException {
        assertThat(isSecret(name, "")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".env.example",
                "example.env",
                "secrets.sample.json",
                "secret.png",
                "rooms/secret.tcl",
                "secret/door.gif",
                "secretary.txt",
                "history.tcl",
                "HISTORY",
                "docs/history.txt",
                "env.tcl",
                "password.html",
                "id_rsa.pub",
                "environment.json"
            })
    void theseNamesAreNot(String name) throws IOException {
        assertThat(isSecret(name, "")).isFalse();
    }

    @Test
    void aKeyOrTokenIsFoundUnderAnyName() throws IOException {
        assertThat(isSecret("site.pem", "-----BEGIN EC PRIVATE " + "KEY-----\r\nAAAA"))
                .isTrue();
        assertThat(isSecret("app.conf", "token = ghp_" + "a".repeat(36))).isTrue();
        assertThat(isSecret("site.pem", "-----BEGIN CERTIFICATE-----\nAAAA")).isFalse();
    }
}
