import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;
import java.nio.charset.StandardCharsets;

/** Lee un caso, llama a vial.vial y escribe el resultado. */
public class grader {
    private static final StreamTokenizer ENTRADA =
        new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII)));

    private static StreamTokenizer leer(int clase) throws IOException {
        if (ENTRADA.nextToken() != clase) {
            throw new IOException("La entrada no tiene el formato del enunciado.");
        }
        return ENTRADA;
    }

    private static int numero() throws IOException {
        return (int) leer(StreamTokenizer.TT_NUMBER).nval;
    }

    private static String letra() throws IOException {
        return leer(StreamTokenizer.TT_WORD).sval;
    }

    public static void main(String[] args) throws IOException {
        int k = numero();
        int c = numero();
        int[] cuantos = new int[numero()];
        int[] pos = new int[2 * numero()];
        StringBuilder tipo = new StringBuilder();
        StringBuilder queHay = new StringBuilder();
        for (int i = 0; i < cuantos.length; i++) {
            tipo.append(letra());
            cuantos[i] = numero();
        }
        for (int i = 0; i < pos.length; i++) {
            pos[i] = numero();
            queHay.append(letra());
        }
        System.out.println(vial.vial(k, c, tipo.toString(), cuantos, pos, queHay.toString()));
    }
}
