package act.tcl.installation;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The record of a package in a conda environment.
 *
 * @param name with its version and build
 * @param files relative to the environment, with forward slashes
 * @param extracted the package as it was downloaded, before conda wrote the environment's path into its files
 */
public record CondaPackage(String name, List<String> files, Path extracted) {
    public static final String RECORDS = "conda-meta";
    private static final String TERMS = "info/licenses";
    private static final String EXTRACTED = "extracted_package_dir";

    /** None if the folder is no environment. */
    public static List<CondaPackage> installedIn(Path environment) throws IOException {
        List<CondaPackage> packages = new ArrayList<>();
        ObjectMapper mapper = new ObjectMapper();
        for (Path file : Folders.list(environment.resolve(RECORDS))) {
            String name = Folders.name(file);
            if (name.endsWith(".json")) {
                try {
                    JsonNode json = mapper.readTree(file.toFile());
                    List<String> files = new ArrayList<>();
                    json.path("files").forEach(each -> files.add(each.asText().replace('\\', '/')));
                    Path extracted = environment.resolve(json.path(EXTRACTED).asText());
                    packages.add(new CondaPackage(name.substring(0, name.lastIndexOf('.')), files, extracted));
                } catch (JsonProcessingException e) {
                    throw new Failure("\"" + file + "\" is damaged", "install that package again");
                }
            }
        }
        return packages;
    }

    /** The folder of its licence terms, which need not exist. */
    public Path terms() {
        return extracted.resolve(TERMS);
    }

    /** Writes a record of it that does not depend on conda's cache. The caller is to fill the result's {@link #terms}. */
    public CondaPackage recordIn(Path environment) throws IOException {
        ObjectNode json = new ObjectMapper().createObjectNode().put(EXTRACTED, RECORDS + "/" + name);
        files.forEach(json.putArray("files")::add);
        Path records = Files.createDirectories(environment.resolve(RECORDS));
        Files.writeString(records.resolve(name + ".json"), json.toString());
        return new CondaPackage(name, files, records.resolve(name));
    }
}
