import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;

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

    public static void main(String[] args) throws Throwable {
        int k = numero();
        int c = numero();
        int t = numero();
        int n = numero();
        ArrayList<Integer> cuantos = new ArrayList<>(t);
        ArrayList<Integer> pos = new ArrayList<>(2 * n);
        StringBuilder tipo = new StringBuilder();
        StringBuilder queHay = new StringBuilder();
        for (int i = 0; i < t; i++) {
            tipo.append(letra());
            cuantos.add(numero());
        }
        for (int i = 0; i < 2 * n; i++) {
            pos.add(numero());
            queHay.append(letra());
        }
        System.out.println(llamar(k, c, tipo.toString(), cuantos, pos, queHay.toString()));
    }

    /** Llama a vial.vial, que puede recibir cada lista como ArrayList, List o int[]. */
    private static Object llamar(int k, int c, String tipo, ArrayList<Integer> cuantos, ArrayList<Integer> pos,
            String queHay) throws Throwable {
        for (java.lang.reflect.Method metodo : vial.class.getDeclaredMethods()) {
            Class<?>[] clases = metodo.getParameterTypes();
            boolean esStatic = java.lang.reflect.Modifier.isStatic(metodo.getModifiers());
            if (!metodo.getName().equals("vial") || !esStatic || clases.length != 6) {
                continue;
            }
            try {
                return metodo.invoke(null, k, c, tipo, como(clases[3], cuantos), como(clases[4], pos), queHay);
            } catch (java.lang.reflect.InvocationTargetException error) {
                throw error.getCause();
            } catch (IllegalArgumentException | IllegalAccessException otraFirma) {
                continue;
            }
        }
        throw new NoSuchMethodException("vial.vial no existe, o no es como la del enunciado.");
    }

    private static Object como(Class<?> clase, ArrayList<Integer> lista) {
        if (clase != int[].class) {
            return lista;
        }
        int[] arreglo = new int[lista.size()];
        for (int i = 0; i < arreglo.length; i++) {
            arreglo[i] = lista.get(i);
        }
        return arreglo;
    }
}
