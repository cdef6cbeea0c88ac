import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.stream.Stream;

/** Lists the compiled classes that this Java can start, and runs none of them. Usage: EntryPoints FOLDER */
public class EntryPoints {
    private static final boolean IS_JAVA_25 =
        Double.parseDouble(System.getProperty("java.specification.version")) >= 25;

    public static void main(String[] args) throws IOException {
        Path folder = Paths.get(args[0]);
        URL[] path = {folder.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getSystemClassLoader().getParent());
             Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(it -> it.toString().endsWith(".class")).toArray(Path[]::new)) {
                String name = folder.relativize(file).toString().replaceAll("[.]class$", "").replaceAll("[/\\\\]", ".");
                list(name, loader);
            }
        }
    }

    private static void list(String name, ClassLoader loader) throws IOException {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (hasClassicMain(type)) {
                print("classic " + name);
            } else if (IS_JAVA_25 && hasAnyMain(type)) {
                print("java25 " + name);
            }
        } catch (ClassNotFoundException | SecurityException refused) {
            // Java cannot start it either, as in a package that is named `java`.
        }
    }

    private static void print(String line) throws IOException {
        System.out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    private static boolean hasClassicMain(Class<?> type) {
        try {
            Method main = type.getMethod("main", String[].class);
            return Modifier.isStatic(main.getModifiers()) && main.getReturnType() == void.class;
        } catch (NoSuchMethodException absent) {
            return false;
        }
    }

    /** Java 25 needs neither `public`, nor `static`, nor the parameter. */
    private static boolean hasAnyMain(Class<?> type) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (isMain(method) && (Modifier.isStatic(method.getModifiers()) || canBeMade(type))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isMain(Method method) {
        Class<?>[] parameters = method.getParameterTypes();
        boolean fits = parameters.length == 0 || (parameters.length == 1 && parameters[0] == String[].class);
        boolean isVisible = !Modifier.isPrivate(method.getModifiers());
        return method.getName().equals("main") && method.getReturnType() == void.class && fits && isVisible;
    }

    private static boolean canBeMade(Class<?> type) {
        try {
            int constructor = type.getDeclaredConstructor().getModifiers();
            return !Modifier.isAbstract(type.getModifiers()) && !Modifier.isPrivate(constructor);
        } catch (NoSuchMethodException absent) {
            return false;
        }
    }
}
