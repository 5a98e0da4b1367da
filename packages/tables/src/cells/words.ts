// The words of headers and cells, in English, Polish, German, French, Dutch and Spanish, and the
// commonest in some other languages. The lists are model-written.

/** Lower case without accents, with one space between words and around numbers. */
export function wordsOf(text: string): string {
  return text
    .slice(0, 400)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/#|№|n[°º]/gi, ' nr ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replaceAll('ł', 'l')
    .replaceAll('ß', 'ss')
    .replace(/\d+/g, ' $& ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** In each list `*` stands for any letters, as in an ending or a German compound, and `_` for a space. */
const WORDS = {
  id: 'id ids *nr no num *nummer numer numero number* lp ref reference identifi* identyfikator kennung code kod codigo cislo sorszam uuid',
  project:
    'proje* proyecto* progett* proposal* proposition* propuesta* proposta* vorschlag* vorhaben* idea* idee* pomysl* zadani* wnios* inzending* plan plannen voorstel* initiativ* investment* resource',
  title:
    'name title* nazwa tytul *titel projektname bezeichnung titre nom intitule libelle naam projectnaam titulo titol* nombre denominacion nome nazev nev',
  cost: 'cost* price* koszt* cena wycena *kosten* *preis cout* prix *prijs precio presupuesto preco custo naklady koltseg',
  amount:
    'amount* budget* kwota wartosc budzet *betrag *summe montant *bedrag begroting import* monto',
  voter:
    'voter* user* participant* respondent* resident citizen person member glosujac* wyborc* uzytkownik* mieszkan* uczestni* wahler* waehler* teilnehme* *nutzer* abstimmende* electeur* votant* utilisateur* kiezer* stemmer* gebruiker* deelnemer* elector* usuari* volic',
  ballot:
    'ballot* order basket card response* submission* entry form kart* odpowiedzi stimmzettel* zettel* antwort* bulletin* reponse stembiljet* biljet* formulier* reactie papeleta* boleta respuesta scheda',
  vote: 'vote votes voted choice* choose* chosen pick* select* support* approv* option* preference* glos glosy wybor wybory wybran* wybierz popar* popier* stimme stimmen *wahl gewahlt* *wunsch unterstutz* choix chois* souten* stem stemmen *keuze* gekozen voorkeur* steun* voto votos eleccion* elegid* opcion* apoy* preferencia* scelta hlas* szavazat*',
  rank: 'rank* position priorit* priorytet* miejsce pozycja kolejnosc rang* platz reihenfolge classement plaats positie volgorde puesto posicion prioridad orden',
  points: 'point* pts score* tokens punkt* pkt punten punto* puntuacion punti body pont*',
  count:
    'count counts weight* frequency freq n times copies quantity qty number_of num_of no_of liczba ilosc waga krotnosc *anzahl gewicht* haufigkeit nombre_d* poids effectif aantal* cantidad numero_de peso frecuencia pocet',
  tally: 'votes glosy glosow *stimmen voix stemmen votos voti hlasy hlasu',
  total:
    '*total* sum sums suma razem lacznie ogolem podsumowanie *summe *gesamt* somme *totaal* som soma celkem spolu osszesen yhteensa summa',
  summary:
    'allocation average mean percent* budget result* srednia wynik* durchschnitt ergebnis moyenne gemiddeld* uitslag promedio',
  finished:
    'submit* checked_out checkout complet* finish* confirm* verified valid status state test spam void deleted wysla* przesla* zlozen* zakoncz* potwierdz* zweryfik* wazn* niewazn* abgeschickt abgesendet abgeschlossen bestatigt *gultig soumis* termine* confirme* valide statut etat ingediend verzonden voltooid bevestigd *geldig enviad* envio finalizad* valido valida estado',
  unfinished:
    'draft pending incomplete unfinished unconfirmed unverified partial* started open in_progress cancel* abandoned reject* invalid void spam test duplicate deleted niewazn* odrzucon* anulowan* robocz* niepotwierdz* ungultig* abgelehnt entwurf unvollstandig offen abgebrochen nul invalide incomplet* brouillon annule* rejete* en_cours ongeldig concept afgekeurd geannuleerd onvolledig nulo invalido borrador pendiente anulad* rechazad*',
  time: 'time* date* at datum* data czas* godzina zeit* *zeitpunkt horodat* heure *tijd* fecha hora marca_temporal',
  trait:
    'age sex gender district* neighbo* ward education year born method channel source language page duration seconds station wiek plec dzielnic* osiedl* rok wyksztalcenie jezyk strona alter* geschlecht *bezirk stadtteil *jahr* *sprache seite sexe genre quartier annee langue leeftijd* geslacht wijk buurt *jaar *taal pagina edad sexo genero distrito barrio ano idioma',
  consent:
    'consent* agree* accept* terms privacy declar* newsletter resident live zgod* oswiadcz* akcept* rodo einwillig* einverstanden datenschutz* wohne* habite rgpd akkoord toestemming woon* acepto',
  /** A column that tells one person from all others. */
  credential:
    'email* e_mail* mail* courriel correo* token authentication auth access passcode password pin login *zugangs* passwort kennwort dostepu haslo acces toegangs* stemcode inlogcode wachtwoord acceso contrasena pesel bsn dni nif ssn ahv passport document* dokument* ausweis* username user_name nickname',
  personal:
    'name names firstname lastname fullname surname *phone* mobile tel telefo* address street postcode postal zip ip birthday birthdate date_of_birth birth_date dob user_agent referrer signature imie imiona nazwisko adres* ulica pocztowy data_urodzenia podpis vorname nachname *nutzername familienname *adresse anschrift *strasse plz postleitzahl handy* geburtsdatum nom prenom rue date_de_naissance *naam straat huisnummer woonplaats geboortedatum nombre apellido* direccion domicilio calle movil fecha_de_nacimiento nome cognome jmeno prijmeni',
  author:
    'author* proposer applicant submitter contact admin* valuator* autor* wnioskodawc* pomyslodawc* antragstell* einreich* ansprech* kontakt* auteur* porteur* indiener* initiatiefnemer* proponente evaluador*',
  winner: 'winner* won funded',
  selected: 'selected seleccionad* selectionne* ausgewahlt geselecteerd wybrany',
  feasibility: 'feasib* viabil* faisabilite machbarkeit durchfuhrbar* haalbaar* wykonaln*',
  category: 'category kategoria kategorie categorie categoria',
  district: 'district dzielnica osiedle bezirk stadtteil quartier wijk distrito barrio',
  pot: 'pot pots pool subunit pula puli topf enveloppe bolsa',
  size: 'size rozmiar wielkosc grosse taille grootte omvang tamano',
  wholeTown:
    '*wide city town municipal ogolnomiejsk* ogolnomiejsc* ogolnogminn* ponadosiedl* ponaddzielnic* ponadlokal* gesamtstadt* stadtweit* ville stadsbreed ciudad',
  thousands:
    'thousand* million* tys tysiac* mln tsd tausend* teur mio millier* duizend* miljoen miles millones k',
} as const;

export type Hint = keyof typeof WORDS;

const patterns = new Map<Hint, RegExp>();

/** Whether words from `wordsOf` have one of this kind. */
export function says(words: string, ...hints: Hint[]): boolean {
  return hints.some((hint) => {
    let pattern = patterns.get(hint);
    if (pattern === undefined) {
      const list = WORDS[hint].replaceAll(' ', '|').replaceAll('_', ' ').replaceAll('*', '[a-z]*');
      patterns.set(hint, (pattern = new RegExp(`(?:^| )(?:${list})(?: |$)`)));
    }
    return pattern.test(words);
  });
}

/** Whether there are words, and each is of one of these kinds. */
export function saysOnly(words: string, ...hints: Hint[]): boolean {
  return words.split(' ').every((word) => says(word, ...hints));
}

const ORDINALS = [
  'i|first|pierwsz[aey]|erst(?:e[rs]?|wahl|wunsch|stimme)|premiere?|eerste|primer[ao]?',
  'ii|second[e]?|drug(?:a|ie?)|zweit(?:e[rs]?|wahl|wunsch|stimme)|deuxieme|tweede|segund[ao]',
  'iii|third|trzeci[ae]?|dritt(?:e[rs]?|wahl|wunsch|stimme)|troisieme|derde|tercer[ao]?',
  'iv|fourth|czwart[aey]|viert(?:e[rs]?|wahl|wunsch)|quatrieme|vierde|cuart[ao]',
  'v|fifth|piat[aey]|funft(?:e[rs]?|wahl|wunsch)|cinquieme|vijfde|quint[ao]',
  'vi|sixth|szost[aey]|sechste[rs]?|sixieme|zesde|sext[ao]',
  'vii|seventh|siodm[aey]|siebte[rs]?|septieme|zevende|septim[ao]',
  'viii|eighth|osm[aey]|achte[rs]?|huitieme|achtste|octav[ao]',
  'ix|ninth|dziewiat[aey]|neunte[rs]?|neuvieme|negende|noven[ao]',
  'x|tenth|dziesiat[aey]|zehnte[rs]?|dixieme|tiende|decim[ao]',
].map((words) => new RegExp(`^(?:${words})$`));

/** The numbers among some words, in digits or as `second`, `zweite` or `II`. */
export function numbersIn(words: string): number[] {
  return words.split(' ').flatMap((word) => {
    if (/^\d+$/.test(word)) return [Number(word)];
    const number = ORDINALS.findIndex((pattern) => pattern.test(word)) + 1;
    return number > 0 ? [number] : [];
  });
}
