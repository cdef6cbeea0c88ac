import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;
import java.util.ArrayList;

public class vial {
    public static int vial(int K, int C, String tipo, ArrayList<Integer> cuantos, ArrayList<Integer> pos, String queHay) {
        // Tu programa va en este lugar. El main de abajo ya lee la entrada y escribe el resultado.
        return 0;
    }

    private static final StreamTokenizer ENTRADA =
        new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));

    private static int numero() throws IOException {
        ENTRADA.nextToken();
        return (int) ENTRADA.nval;
    }

    private static String letra() throws IOException {
        ENTRADA.nextToken();
        return ENTRADA.sval;
    }

    public static void main(String[] args) throws IOException {
        int K = numero(), C = numero(), T = numero(), N = numero();
        StringBuilder tipo = new StringBuilder(), queHay = new StringBuilder();
        ArrayList<Integer> cuantos = new ArrayList<>(), pos = new ArrayList<>();
        for (int i = 0; i < T; i++) {
            tipo.append(letra());
            cuantos.add(numero());
        }
        for (int i = 0; i < 2 * N; i++) {
            pos.add(numero());
            queHay.append(letra());
        }
        System.out.println(vial(K, C, tipo.toString(), cuantos, pos, queHay.toString()));
    }
}
