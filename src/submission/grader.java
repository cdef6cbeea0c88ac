import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;

/** Lee un caso, llama a vial.vial y escribe el resultado. */
public class grader {
    private static final Class<?>[] FIRMA =
        {int.class, int.class, String.class, ArrayList.class, ArrayList.class, String.class};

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
        Method funcion = buscar();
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
        Class<?>[] clases = funcion.getParameterTypes();
        try {
            System.out.println(funcion.invoke(
                null, k, c, tipo.toString(), como(clases[3], cuantos), como(clases[4], pos), queHay.toString()));
        } catch (InvocationTargetException error) {
            throw error.getCause();
        }
    }

    /** Entre varias vial.vial, elige la que mejor coincide con la firma del enunciado. */
    private static Method buscar() throws NoSuchMethodException {
        Method mejor = null;
        int menor = Integer.MAX_VALUE;
        for (Method metodo : vial.class.getDeclaredMethods()) {
            int modificadores = metodo.getModifiers();
            boolean sePuedeLlamar = Modifier.isStatic(modificadores) && !Modifier.isPrivate(modificadores);
            boolean esCandidata = sePuedeLlamar && metodo.getName().equals("vial");
            int distancia = esCandidata ? distancia(metodo.getParameterTypes()) : -1;
            // Java no da las funciones en un orden fijo, y por eso un empate se decide por el texto.
            boolean desempata = distancia == menor && metodo.toString().compareTo(mejor.toString()) < 0;
            if (distancia >= 0 && (distancia < menor || desempata)) {
                mejor = metodo;
                menor = distancia;
            }
        }
        if (mejor == null) {
            throw new NoSuchMethodException("vial.vial no existe, o no es como la del enunciado.");
        }
        return mejor;
    }

    /** Da 0 para la firma del enunciado, y -1 para una que no sirve. Una lista puede ser List o int[]. */
    private static int distancia(Class<?>[] clases) {
        if (clases.length != FIRMA.length) {
            return -1;
        }
        int total = 0;
        for (int i = 0; i < clases.length; i++) {
            if (clases[i] == FIRMA[i]) {
                continue;
            } else if (clases[i].isAssignableFrom(FIRMA[i] == int.class ? Integer.class : FIRMA[i])) {
                total += 1;
            } else if (FIRMA[i] == ArrayList.class && clases[i] == int[].class) {
                total += 2;
            } else if (FIRMA[i] == int.class
                    && Arrays.asList(long.class, float.class, double.class).contains(clases[i])) {
                total += 2;
            } else {
                return -1;
            }
        }
        return total;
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
