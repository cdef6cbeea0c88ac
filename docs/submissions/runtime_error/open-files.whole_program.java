import java.io.FileReader;
import java.io.IOException;
import java.util.ArrayList;

/** It wants 1100 open files. Java raises a soft limit by itself, so only a hard one stops it. */
public class vial {
    public static void main(String[] words) throws IOException {
        ArrayList<FileReader> files = new ArrayList<>();
        while (files.size() < 1100) {
            files.add(new FileReader("/dev/null"));
        }
    }
}
