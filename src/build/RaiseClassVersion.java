import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Copies picocli's classes into a directory, as classes of Java 8. They are compiled for Java 5, which class-data
 * sharing does not take, and loading them from the jar costs as much as a small build.
 */
public final class RaiseClassVersion {
    private RaiseClassVersion() {}

    public static void main(String[] arguments) throws IOException {
        String jar = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*picocli-[\\d.]+jar"))
                .findFirst()
                .orElseThrow();
        try (ZipFile zip = new ZipFile(jar)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("picocli/CommandLine.*\\.class")) {
                    write(Path.of(arguments[0], entry.getName()), new ClassReader(zip.getInputStream(entry)));
                }
            }
        }
    }

    private static void write(Path file, ClassReader reader) throws IOException {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public void visit(
                            int version,
                            int access,
                            String name,
                            String signature,
                            String parent,
                            String[] interfaces) {
                        super.visit(Opcodes.V1_8, access, name, signature, parent, interfaces);
                    }
                },
                0);
        Files.createDirectories(file.getParent());
        Files.write(file, writer.toByteArray());
    }
}
