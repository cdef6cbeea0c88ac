//! Hints for a coach: the known mistakes that explain a wrong number.

use serde::Serialize;

use crate::message::{Language, Message};

messages! {
    #[derive(Clone, Copy, Debug)]
    enum Hint {
        Mistake(likeliest: Mistake) =>
            "This is the number you get when {likeliest}.",
            "Ese número sale cuando {likeliest}.";
        OrMistake(other: Mistake) => "Or when {other}.", "O cuando {other}.";
        /// From one number, which can match a mistake by chance.
        LikelyMistake(likeliest: Mistake) =>
            "A likely cause: this is the number you get when {likeliest}.",
            "Una causa probable: ese número sale cuando {likeliest}.";
        Excess(excess: u64) =>
            "The route costs {excess} more than the least.",
            "El recorrido cuesta {excess} más que el mínimo.";
    }
}

impl Hint {
    /// `first` words the first mistake, and says how certain they all are.
    pub fn of(mistakes: &[Mistake], first: fn(Mistake) -> Self) -> Vec<Self> {
        let first = mistakes.iter().take(1).copied().map(first);
        let others = mistakes.iter().skip(1).copied().map(Self::OrMistake);
        first.chain(others).collect()
    }

    /// All the hints as one text, if there are any.
    pub fn join(hints: &[Self], language: Language) -> Option<String> {
        let sentences: Vec<String> = hints.iter().map(|hint| hint.text(language)).collect();
        (!hints.is_empty()).then(|| sentences.join(" "))
    }
}

macro_rules! mistakes {
    ($($variant:ident => $english:literal, $spanish:literal;)*) => {
        messages! {
            /// A known wrong solution. Its name, in snake case, is part of the API.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
            #[serde(rename_all = "snake_case")]
            enum Mistake { $($variant => $english, $spanish;)* }
        }

        impl Mistake {
            /// The likeliest first.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }
    };
}

mistakes! {
    SparesIgnored =>
        "the spares that the truck starts with are ignored",
        "se ignoran los repuestos con los que sale el camión";
    InPlaceCharged =>
        "signs that are already in place are charged for",
        "se cobran los carteles que ya están en su lugar";
    OverlapsCountedTwice =>
        "overlapping detours of different types are counted twice, where one trip back serves \
         them all",
        "se cuentan dos veces los desvíos superpuestos de tipos distintos";
    OneLongDetour =>
        "one detour runs from the first shortage to the last, over stretches where nothing is \
         short",
        "se hace un solo desvío desde el primer faltante hasta el último";
    TakenAsSorted =>
        "the items are taken as sorted by position, and they are not",
        "se supone que los ítems vienen ordenados por posición";
    EndLeftOut =>
        "the drive to the end of the road is left out",
        "no se cuenta el viaje hasta el final de la ruta";
    NoDetours =>
        "the truck never turns back, as if it always had the sign that it needs",
        "el camión nunca retrocede, como si siempre tuviera el cartel que necesita";
    DetourMiscounted =>
        "a detour adds its length once or three times, where going back and returning adds it \
         twice",
        "un desvío suma su largo una o tres veces, en lugar de dos";
    DetourOneMetreTooLong =>
        "each detour is counted one metre too long, by including both its ends",
        "se cuenta un metro de más en cada desvío, por incluir sus dos extremos";
    TypesPooled =>
        "all types share one stock, as if any sign could replace any other",
        "se mezclan los tipos, como si cualquier cartel sirviera";
    AnyPairLeftAlone =>
        "a standing sign and a wanted one at the same position cancel out, though their types \
         differ",
        "se cancelan dos carteles de la misma posición aunque sean de tipos distintos";
    TripForEachSign =>
        "each missing sign is fetched on a trip of its own",
        "se hace un viaje aparte por cada cartel que falta";
    ShortAtZero =>
        "the truck turns back for its last sign of a type, which it could have installed at once",
        "el camión retrocede aunque le quedaba un cartel de ese tipo";
    SparesByAlphabet =>
        "cuantos[i] is given to letter i of the alphabet, and not to the type tipo[i]",
        "se le da cuantos[i] a la letra i del alfabeto y no a tipo[i]";
    CasesSwapped =>
        "upper case is read as a standing sign and lower case as a wanted one",
        "se confunden las mayúsculas con las minúsculas";
    OneOperationASign =>
        "moving a sign is charged as one operation, and not as a removal and an installation",
        "se cobra una sola operación por cada cartel que se mueve";
    OperationsLeftOut =>
        "the cost of removing and installing is left out",
        "no se cobra remover ni colocar carteles";
    StartLeftOut =>
        "the drive from the start of the road to the first item is left out",
        "no se cuenta el viaje desde el comienzo hasta el primer ítem";
    WrongRoadLength =>
        "the road is not taken to be exactly 1,000,000 metres long",
        "la ruta no se toma de exactamente 1.000.000 de metros";
    CostsSwapped => "K and C are swapped", "se intercambian K y C";
    FloatRounding =>
        "the cost is held in a float, which rounds it",
        "el costo se guarda en un float, que lo redondea";
}
