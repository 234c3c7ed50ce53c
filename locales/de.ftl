# Model-written, and not reviewed by a native speaker.
language-name = Deutsch

## Around every page

nav-account = Konto
nav-panels = Anmelden oder Konto erstellen
sign-out = Abmelden
sign-out-question = Möchten Sie sich bei { $store } abmelden?
nav-languages = Sprache
back-to-shop = Zurück zu { $store }
go-home = Zur Startseite
error-title = Das hat nicht geklappt
not-found-title = Seite nicht gefunden

## Home

home-title = Willkommen
home-heading = Willkommen bei { $store }
home-lead = Melden Sie sich an, um schneller zu bestellen und Ihre Daten an einem Ort zu verwalten.
home-member-heading = Hallo, { $name }
home-member-lead = Sie sind angemeldet.
home-to-profile = Konto verwalten

## Fields

field-login-name = E-Mail oder Benutzername
field-username = Benutzername
field-email = E-Mail-Adresse
field-first-name = Vorname
field-last-name = Nachname
field-password = Passwort
field-current-password = Aktuelles Passwort
field-new-password = Neues Passwort
field-confirmation = Passwort bestätigen
field-code = Sechsstelliger Code
field-new-email = Neue E-Mail-Adresse
field-phone = Telefon
field-date-of-birth = Geburtsdatum
field-gender = Geschlecht
field-tax-number = Steuernummer
field-language = Sprache
field-avatar = Bild auswählen
field-country = Land
field-company = Firma
field-street = Straße und Hausnummer
field-street-2 = Adresszusatz
field-street-3 = Adresszeile 3
field-street-4 = Adresszeile 4
field-city = Ort
field-region = Bundesland oder Region
field-postcode = Postleitzahl
field-vat-id = USt-IdNr.
field-default-billing = Als Rechnungsadresse verwenden
field-default-shipping = Als Lieferadresse verwenden
field-subject = Betreff
field-message = Nachricht
field-reply = Ihre Antwort
field-optional = (optional)
choice-blank = Bitte wählen …
password-show = Passwort anzeigen
password-hide = Passwort verbergen
confirmation-matches = Die Passwörter stimmen überein.
confirmation-pending = Die Passwörter stimmen noch nicht überein.
strength-weak = Schwach
strength-fair = Mittel
strength-good = Gut
strength-strong = Stark

check-met = , erfüllt
check-username_length = { $min } bis { $max } Zeichen
check-username_characters = Buchstaben, Ziffern, max. { $max } aus - _ .
check-password_too_short = Mind. { $min } Zeichen
check-password_needs_lowercase = Ein Kleinbuchstabe
check-password_needs_uppercase = Ein Großbuchstabe
check-password_needs_digit = Eine Ziffer
check-password_needs_symbol = Ein Sonderzeichen

## The panels

return-to-sign-in = Zurück zur Anmeldung
login-tab = Anmelden
login-heading = Willkommen zurück
login-lead = Melden Sie sich mit Ihrem Konto bei { $store } an.
login-submit = Anmelden
login-forgot = Passwort vergessen?
register-tab = Registrieren
register-heading = Erstellen Sie Ihr Konto
register-lead = Das dauert etwa eine Minute.
register-submit = Konto erstellen
activation-heading = Prüfen Sie Ihr Postfach
activation-lead = Wir haben eine Nachricht an { $email } gesendet. Geben Sie den Code daraus ein, um Ihr Konto zu aktivieren.
activation-submit = Konto aktivieren
code-lead-anonymous = Geben Sie Ihre E-Mail-Adresse und den Code ein, den wir dorthin gesendet haben.
code-other-address = Andere Adresse verwenden
code-resend = Neuen Code senden
forgot-heading = Passwort zurücksetzen
forgot-lead = Geben Sie Ihre E-Mail-Adresse ein. Wir senden Ihnen einen Code und einen Link.
forgot-submit = Code senden
reset-code-heading = Geben Sie Ihren Code ein
reset-code-lead = Falls es zu { $email } ein Konto gibt, haben wir einen Code und einen Link dorthin gesendet. Verwenden Sie einen von beiden.
reset-code-submit = Weiter
reset-heading = Neues Passwort wählen
reset-lead = Für { $email }. Beim Speichern werden Sie auf allen Geräten abgemeldet.
reset-submit = Passwort speichern
reset-expired-heading = Link oder Code abgelaufen
reset-expired-lead = Ein Link oder Code zum Zurücksetzen funktioniert nur einmal und für kurze Zeit. Es gilt immer nur der neueste.
reset-expired-again = Neu anfordern

## Profile

nav-profile = Ihr Konto
nav-sections = Bereiche Ihres Kontos
section-details = Profil
section-addresses = Adressen
section-messages = Nachrichten
section-password = Passwort
section-email = E-Mail
section-devices = Geräte
section-data = Ihre Daten
cancel = Abbrechen

details-heading = Persönliche Angaben
details-username = Benutzername: { $name }
details-group = Kundengruppe: { $name }
details-submit = Angaben speichern
gender-unsaid = Keine Angabe
gender-female = Weiblich
gender-male = Männlich
gender-other = Divers
language-automatic = Automatisch
avatar-heading = Profilbild
avatar-lead = JPEG, PNG, GIF oder WebP, bis { $max } MB. Wir speichern einen kleinen quadratischen Ausschnitt ohne Standortdaten.
avatar-alt = Ihr Profilbild
avatar-submit = Bild hochladen
avatar-remove = Bild entfernen

password-heading = Passwort ändern
password-lead = Dabei werden Sie auf Ihren anderen Geräten abgemeldet.
password-submit = Passwort ändern
password-none = Ihr Konto hat noch kein Passwort. Wir senden Ihnen eine E-Mail, mit der Sie eines festlegen können.
password-set = Passwort festlegen

email-heading = E-Mail-Adresse ändern
email-lead = Sie verwenden derzeit { $email }. Die Änderung gilt, sobald Sie den Code eingeben, den wir an die neue Adresse senden.
email-submit = Code senden
email-pending-heading = Neue Adresse bestätigen
email-pending-lead = Wir haben eine Nachricht an { $email } gesendet. Geben Sie den Code daraus ein, um die Änderung abzuschließen.
email-lapsed-lead = Diese Änderung ist abgelaufen. Brechen Sie sie ab und beginnen Sie von vorn.
email-confirm = Adresse bestätigen
email-cancel = Änderung abbrechen

addresses-heading = Ihre Adressen
addresses-empty = Noch keine Adressen
addresses-empty-lead = Speichern Sie jetzt eine Adresse und sparen Sie sich das Tippen an der Kasse.
address-add = Adresse hinzufügen
address-edit = Bearbeiten
address-new-heading = Neue Adresse
address-edit-heading = Adresse bearbeiten
address-submit = Adresse speichern
address-default-billing = Rechnung
address-default-shipping = Lieferung
address-vat-id = USt-IdNr. { $id }
address-delete = Diese Adresse löschen
address-delete-question = Die Adresse wird endgültig aus Ihrem Adressbuch entfernt.
address-delete-submit = Adresse löschen
vat-not_checked = Noch nicht geprüft
vat-valid = Gültig
vat-invalid = Ungültig

threads-heading = Ihre Unterhaltungen
threads-all = Alle Unterhaltungen
thread-answered = Beantwortet
thread-waiting = Antwort ausstehend
thread-new-heading = Nachricht an { $store }
thread-new-lead = Die Antwort erscheint hier. Senden Sie niemals ein Passwort oder eine Kartennummer.
message-from-you = Sie
message-submit = Nachricht senden

devices-heading = Wo Sie angemeldet sind
devices-end-others = Alle anderen Geräte abmelden
device-name = { $browser } unter { $system }
device-unknown = Unbekanntes Gerät
device-this = Dieses Gerät
events-heading = Letzte Sicherheitsereignisse
event-customer-activated = Konto aktiviert
event-customer-signed_in = Angemeldet
event-customer-sign_in_failed = Falsches Passwort eingegeben
event-customer-signed_out = Abgemeldet
event-customer-sessions_ended = Anderes Gerät abgemeldet
event-customer-reset_requested = Zurücksetzen des Passworts angefordert
event-customer-password_changed = Passwort geändert
event-customer-email_changed = E-Mail-Adresse geändert
event-customer-exported = Daten heruntergeladen

export-heading = Ihre Daten herunterladen
export-lead = Eine JSON-Datei mit Ihren Angaben, Ihrem Profilbild, Ihren Adressen, Nachrichten und Geräten sowie Ihrem Kontoverlauf.
export-submit = Herunterladen
delete-heading = Konto löschen
delete-question = Ihre Angaben, Ihr Profilbild, Ihre Adressen und Nachrichten werden gelöscht und alle Geräte abgemeldet. Das lässt sich nicht rückgängig machen. Der Shop muss Unterlagen zu Ihren Bestellungen möglicherweise aufbewahren.
delete-submit = Mein Konto löschen

## Notices

notice-not-activated = Ihr Konto ist noch nicht aktiviert. Verwenden Sie den neuesten Code, den wir Ihnen gesendet haben.
notice-code-sent = Falls für diese Adresse ein Code aussteht, ist ein neuer unterwegs.
notice-activated = Ihr Konto ist eingerichtet. Melden Sie sich an, um fortzufahren.
notice-choose-password = Ihre Adresse ist bestätigt. Da sie mehrmals registriert wurde, wählen Sie Ihr Passwort bitte noch einmal.
notice-password-reset = Ihr Passwort wurde gespeichert. Melden Sie sich jetzt damit an.
notice-reset-expired = Der Link oder Code ist abgelaufen oder wurde bereits verwendet. Bitte fordern Sie einen neuen an.
notice-session-ended = Ihre Sitzung ist beendet. Bitte melden Sie sich erneut an.
notice-signed-out = Sie sind abgemeldet.
notice-details-saved = Ihre Angaben wurden gespeichert.
notice-password-changed = Ihr Passwort wurde geändert und Ihre anderen Geräte wurden abgemeldet.
notice-email-changed = Ihre E-Mail-Adresse wurde geändert.
notice-avatar-saved = Ihr Profilbild wurde gespeichert.
notice-avatar-removed = Ihr Profilbild wurde entfernt.
notice-address-saved = Die Adresse wurde gespeichert.
notice-address-deleted = Die Adresse wurde gelöscht.
notice-message-sent = Ihre Nachricht wurde gesendet.
notice-device-signed-out = Das Gerät wurde abgemeldet.
notice-others-signed-out = Ihre anderen Geräte wurden abgemeldet.
notice-account-deleted = Ihr Konto wurde gelöscht.

## Messages of the APIs

api-signed-in = Sie sind angemeldet.
api-registered = Den nächsten Schritt finden Sie in Ihrem E-Mail-Postfach.
api-reset-requested = Falls es zu dieser Adresse ein Konto gibt, haben wir einen Code und einen Link dorthin gesendet.
api-email-requested = Geben Sie den Code ein, den wir an die neue Adresse gesendet haben.
api-email-cancelled = Die Änderung der Adresse wurde abgebrochen.
api-code-accepted = Der Code ist richtig. Wählen Sie ein neues Passwort.

## What is wrong with a field

problem-required = Füllen Sie dieses Feld aus.
problem-not_text = Der Wert muss Text sein (ein JSON-String).
problem-not_an_object = Der Wert muss ein Objekt sein.
problem-not_a_switch = Der Wert muss true oder false sein.
problem-too_many_lines = Verwenden Sie höchstens { $max } Zeilen.
problem-invalid_reset_token = { error-invalid_reset_token }
problem-too_long = Verwenden Sie höchstens { $max } Zeichen.
problem-control_character = Entfernen Sie unsichtbare Steuerzeichen wie Tabulatoren oder Zeilenumbrüche.
problem-email_malformed = Geben Sie eine Adresse wie name@example.com ein.
problem-email_not_ascii = An Adressen mit Umlauten, ß, Akzenten oder nichtlateinischen Buchstaben vor dem @ können wir nicht zustellen.
problem-email_taken = Zu dieser Adresse gibt es bereits ein Konto.
problem-username_length = Verwenden Sie { $min } bis { $max } Zeichen.
problem-username_characters = Verwenden Sie Buchstaben, Ziffern und höchstens { $max } der Zeichen - _ .
problem-username_taken = Dieser Benutzername ist bereits vergeben.
problem-password_too_short = Verwenden Sie mindestens { $min } Zeichen.
problem-password_needs_lowercase = Fügen Sie einen Kleinbuchstaben hinzu.
problem-password_needs_uppercase = Fügen Sie einen Großbuchstaben hinzu.
problem-password_needs_digit = Fügen Sie eine Ziffer hinzu.
problem-password_needs_symbol = Fügen Sie ein Sonderzeichen hinzu, etwa „!“ oder ein Leerzeichen.
problem-password_well_known = Dieses Passwort ist zu verbreitet. Wählen Sie ein anderes.
problem-password_unchanged = Wählen Sie ein anderes Passwort als Ihr aktuelles.
problem-password_wrong = Das ist nicht Ihr aktuelles Passwort.
problem-confirmation_differs = Die Passwörter stimmen nicht überein.
problem-code_malformed = Geben Sie die sechs Ziffern aus der E-Mail ein.
problem-code_wrong = Dieser Code ist falsch oder abgelaufen.
problem-email_unchanged = Das ist bereits Ihre Adresse.
problem-phone_malformed = Geben Sie eine Telefonnummer in Ziffern ein.
problem-date_malformed = Geben Sie ein gültiges Datum ein, etwa 1990-12-31.
problem-date_out_of_range = Geben Sie ein Datum zwischen 1900 und heute ein.
problem-unknown_choice = Wählen Sie einen der aufgeführten Werte.
problem-country_unknown = Wählen Sie ein Land aus der Liste.
problem-region_unknown = Diese Region gehört nicht zum gewählten Land.
problem-file_missing = Wählen Sie eine Datei aus.
problem-file_too_large = Diese Datei ist größer als { $max } MB.
problem-not_an_image = Das ist kein Bild im Format JPEG, PNG, GIF oder WebP.
problem-image_damaged = Dieses Bild ist beschädigt und kann nicht gelesen werden.
problem-too_many_pixels = Dieses Bild hat mehr als { $max } Megapixel. Wählen Sie ein kleineres.

## What is wrong with a request

error-invalid = Im Formular stimmt etwas nicht. Bitte prüfen Sie Ihre Angaben.
error-wrong_credentials = Anmeldename und Passwort passen nicht zusammen. Bitte versuchen Sie es erneut.
error-not_activated = Dieses Konto ist noch nicht aktiviert. Den Code finden Sie in Ihrem E-Mail-Postfach.
error-not_signed_in = Bitte melden Sie sich an.
error-invalid_reset_token = Der Link oder Code ist abgelaufen oder wurde bereits verwendet. Bitte fordern Sie einen neuen an.
error-too_many_attempts = Zu viele Versuche. Bitte versuchen Sie es in { $wait } erneut.
error-locked = Zu viele fehlgeschlagene Anmeldungen. Versuchen Sie es in { $wait } erneut oder setzen Sie Ihr Passwort zurück, um sich sofort anzumelden.
error-codes_stopped = Zu viele falsche Codes. Versuchen Sie es in { $wait } erneut oder wählen Sie „Passwort vergessen“ und öffnen Sie den Link in der E-Mail, die Sie dann erhalten.
error-busy = Wir sind gerade stark ausgelastet. Bitte versuchen Sie es in { $wait } erneut.
error-unavailable = Kundenkonten sind gerade nicht verfügbar. Bitte versuchen Sie es in { $wait } erneut.
error-internal = Bei uns ist ein Fehler aufgetreten. Bitte versuchen Sie es erneut.
error-unreachable = Der Server ist nicht erreichbar. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.
error-cross_site = Diese Anfrage kam von einer anderen Website und wurde daher abgelehnt.
error-wrong_nonce = Senden Sie mit dem Cookie die Nonce aus der Anmeldung als X-WP-Nonce.
error-not_found = Unter dieser Adresse wurde nichts gefunden.
error-method_not_allowed = Diese Adresse unterstützt diese HTTP-Methode nicht.
error-too_large = Die Anfrage ist zu groß. Erlaubt sind höchstens { $kib } KiB.
error-incomplete = Die Anfrage ist nicht vollständig angekommen. Bitte versuchen Sie es erneut.
error-not_json = Senden Sie JSON mit Content-Type: application/json.
error-not_json_or_form = Senden Sie JSON oder ein Formular mit dem passenden Content-Type.
error-invalid_refresh_token = Dieses Refresh-Token ist nicht mehr gültig. Bitte melden Sie sich erneut an.
error-refused_by_shop = Der Shop kann diese Angaben nicht annehmen.
error-shop_unreachable = Wir konnten das nicht mit dem Shop abgleichen. Bitte versuchen Sie es in { $wait } erneut.
error-not_multipart = Senden Sie die Datei als multipart/form-data im Feld „avatar“.
error-address_book_full = Ihr Adressbuch ist voll ({ $max }). Löschen Sie eine Adresse, um eine neue hinzuzufügen.
error-malformed_json = Der Body ist kein JSON-Objekt (Zeile { $line }, Spalte { $column }).
error-unreadable = Das Formular konnte nicht gelesen werden. Laden Sie die Seite neu und versuchen Sie es noch einmal.

## Spans of time

duration-seconds = { $count ->
        [one] 1 Sekunde
       *[other] { $count } Sekunden
    }
duration-minutes = { $count ->
        [one] 1 Minute
       *[other] { $count } Minuten
    }
duration-hours = { $count ->
        [one] 1 Stunde
       *[other] { $count } Stunden
    }
ago-moments = gerade eben
ago-minutes = { $count ->
        [one] vor 1 Minute
       *[other] vor { $count } Minuten
    }
ago-hours = { $count ->
        [one] vor 1 Stunde
       *[other] vor { $count } Stunden
    }
ago-days = { $count ->
        [one] vor 1 Tag
       *[other] vor { $count } Tagen
    }

## The page that describes the REST API

reference-title = REST-API
reference-lead = Der Body ist JSON oder ein Formular, Felder dürfen in snake_case oder camelCase stehen. Jede Route antwortet auch mit einem Sprachpräfix wie /fr.
reference-download = OpenAPI-Dokument
reference-signed-in = Token erforderlich
reference-body = Body
reference-reply = Antwort { $status }
reference-errors = Fehler

## The local mailbox

mailbox-title = Lokales Postfach
mailbox-lead = Es ist kein SMTP-Server eingerichtet, daher bleiben E-Mails hier. Wer die Adresse dieser Seite kennt, kann sie lesen.
mailbox-refresh = Aktualisieren
mailbox-empty = Noch keine E-Mails. Erstellen Sie ein Konto, dann erscheint der Code hier.
mailbox-to = An { $address }
mailbox-hint = Diese Website versendet noch keine E-Mails. Der Code liegt im lokalen Postfach, dessen Adresse der Server beim Start ausgegeben hat.

## Mail. A code must stay the only six-digit word in its mail.

mail-code-note = Der Code ist { $duration } gültig. Geben Sie ihn niemals weiter.
mail-link-note = Der Link ist { $duration } gültig und funktioniert nur einmal.
mail-activation-subject = Aktivieren Sie Ihr Konto bei { $store }
mail-activation-heading = Bestätigen Sie Ihre E-Mail-Adresse
mail-activation-intro = Geben Sie diesen Code ein, um Ihr Konto bei { $store } zu aktivieren.
mail-activation-link = Code eingeben
mail-activation-outro = Falls Sie kein Konto erstellt haben, verwenden Sie den Code nicht. Die Registrierung verfällt von selbst.
mail-already-registered-subject = Sie haben bereits ein Konto bei { $store }
mail-already-registered-heading = Sie haben bereits ein Konto
mail-already-registered-intro = Jemand, vielleicht Sie selbst, hat versucht, sich mit dieser Adresse bei { $store } zu registrieren. Ihr Konto und Ihr Passwort bleiben unverändert. Falls Sie das Passwort nicht mehr wissen, wählen Sie auf der Anmeldeseite „Passwort vergessen“.
mail-already-registered-link = Anmelden
mail-already-registered-outro = Falls Sie das nicht waren, müssen Sie nichts tun.
mail-welcome-subject = Willkommen bei { $store }
mail-welcome-heading = Ihr Konto ist eingerichtet
mail-welcome-intro = Vielen Dank für Ihre Registrierung bei { $store }. Sie können sich mit dieser E-Mail-Adresse anmelden.
mail-welcome-link = Anmelden
mail-welcome-outro = Wir fragen Sie niemals per E-Mail oder Telefon nach Ihrem Passwort.
mail-reset-subject = Setzen Sie Ihr Passwort bei { $store } zurück
mail-reset-heading = Passwort zurücksetzen
mail-reset-intro = Geben Sie diesen Code ein oder öffnen Sie den Link unten, um ein neues Passwort zu wählen.
mail-reset-link = Neues Passwort wählen
mail-reset-outro = Falls Sie das nicht angefordert haben, ignorieren Sie diese E-Mail. Ihr Passwort bleibt unverändert.
mail-password-reset-subject = Ihr Passwort bei { $store } wurde zurückgesetzt
mail-password-reset-heading = Ihr Passwort wurde zurückgesetzt
mail-password-reset-intro = Ihr Konto bei { $store } hat ein neues Passwort und alle Geräte wurden abgemeldet.
mail-password-reset-link = Das war ich nicht
mail-password-reset-outro = Falls Sie das nicht waren, sichern Sie zuerst Ihr E-Mail-Konto ab und setzen Sie dann das Passwort erneut zurück.
mail-password-changed-subject = Ihr Passwort bei { $store } wurde geändert
mail-password-changed-heading = Ihr Passwort wurde geändert
mail-password-changed-intro = Das Passwort Ihres Kontos bei { $store } wurde geändert und Ihre anderen Geräte wurden abgemeldet.
mail-password-changed-link = Das war ich nicht
mail-password-changed-outro = Falls Sie das nicht waren, setzen Sie Ihr Passwort jetzt zurück.
mail-email-change-subject = Bestätigen Sie Ihre neue Adresse bei { $store }
mail-email-change-heading = Bestätigen Sie Ihre neue Adresse
mail-email-change-intro = Geben Sie diesen Code auf Ihrer Kontoseite ein, um diese Adresse bei { $store } zu verwenden.
mail-email-change-outro = Falls Sie das nicht angefordert haben, ignorieren Sie diese E-Mail. Ohne den Code ändert sich nichts.
mail-email-in-use-subject = Zu dieser Adresse gibt es bereits ein Konto bei { $store }
mail-email-in-use-heading = Diese Adresse wird bereits verwendet
mail-email-in-use-intro = Jemand, vielleicht Sie selbst, hat versucht, ein anderes Konto bei { $store } auf diese Adresse umzustellen. Das ist nicht möglich, solange zu dieser Adresse ein eigenes Konto besteht.
mail-email-in-use-outro = Ihr Konto bleibt unverändert und Sie müssen nichts tun.
mail-email-changed-subject = Ihre E-Mail-Adresse bei { $store } wurde geändert
mail-email-changed-heading = Ihre E-Mail-Adresse wurde geändert
mail-email-changed-intro = Ihr Konto bei { $store } verwendet jetzt eine andere Adresse. Mit der bisherigen können Sie sich nicht mehr anmelden, und sie erhält keine E-Mails mehr zu Ihrem Konto.
mail-email-changed-outro = Falls Sie das nicht waren, kennt jemand Ihr Passwort. Bitte wenden Sie sich umgehend an { $store }.
mail-test-subject = Test-E-Mail von { $store }
mail-test-heading = Der E-Mail-Versand funktioniert
mail-test-intro = Dies ist ein Test. E-Mails von { $store } erreichen diese Adresse.
mail-test-outro = Falls diese E-Mail im Spam gelandet ist, prüfen Sie die SPF- und DKIM-Einträge der Absenderdomain.

## Countries, from the Unicode CLDR 48 (Unicode License v3). One that is left out goes by its English name in ISO 3166.

country-AD = Andorra
country-AE = Vereinigte Arabische Emirate
country-AF = Afghanistan
country-AG = Antigua und Barbuda
country-AI = Anguilla
country-AL = Albanien
country-AM = Armenien
country-AO = Angola
country-AQ = Antarktis
country-AR = Argentinien
country-AS = Amerikanisch-Samoa
country-AT = Österreich
country-AU = Australien
country-AW = Aruba
country-AX = Ålandinseln
country-AZ = Aserbaidschan
country-BA = Bosnien und Herzegowina
country-BB = Barbados
country-BD = Bangladesch
country-BE = Belgien
country-BF = Burkina Faso
country-BG = Bulgarien
country-BH = Bahrain
country-BI = Burundi
country-BJ = Benin
country-BL = St. Barthélemy
country-BM = Bermuda
country-BN = Brunei Darussalam
country-BO = Bolivien
country-BQ = Karibische Niederlande
country-BR = Brasilien
country-BS = Bahamas
country-BT = Bhutan
country-BV = Bouvetinsel
country-BW = Botsuana
country-BY = Belarus
country-BZ = Belize
country-CA = Kanada
country-CC = Kokosinseln
country-CD = Kongo-Kinshasa
country-CF = Zentralafrikanische Republik
country-CG = Kongo-Brazzaville
country-CH = Schweiz
country-CI = Côte d’Ivoire
country-CK = Cookinseln
country-CL = Chile
country-CM = Kamerun
country-CN = China
country-CO = Kolumbien
country-CR = Costa Rica
country-CU = Kuba
country-CV = Cabo Verde
country-CW = Curaçao
country-CX = Weihnachtsinsel
country-CY = Zypern
country-CZ = Tschechien
country-DE = Deutschland
country-DJ = Dschibuti
country-DK = Dänemark
country-DM = Dominica
country-DO = Dominikanische Republik
country-DZ = Algerien
country-EC = Ecuador
country-EE = Estland
country-EG = Ägypten
country-EH = Westsahara
country-ER = Eritrea
country-ES = Spanien
country-ET = Äthiopien
country-FI = Finnland
country-FJ = Fidschi
country-FK = Falklandinseln
country-FM = Mikronesien
country-FO = Färöer
country-FR = Frankreich
country-GA = Gabun
country-GB = Vereinigtes Königreich
country-GD = Grenada
country-GE = Georgien
country-GF = Französisch-Guayana
country-GG = Guernsey
country-GH = Ghana
country-GI = Gibraltar
country-GL = Grönland
country-GM = Gambia
country-GN = Guinea
country-GP = Guadeloupe
country-GQ = Äquatorialguinea
country-GR = Griechenland
country-GS = Südgeorgien und die Südlichen Sandwichinseln
country-GT = Guatemala
country-GU = Guam
country-GW = Guinea-Bissau
country-GY = Guyana
country-HK = Hongkong
country-HM = Heard und McDonaldinseln
country-HN = Honduras
country-HR = Kroatien
country-HT = Haiti
country-HU = Ungarn
country-ID = Indonesien
country-IE = Irland
country-IL = Israel
country-IM = Isle of Man
country-IN = Indien
country-IO = Britisches Territorium im Indischen Ozean
country-IQ = Irak
country-IR = Iran
country-IS = Island
country-IT = Italien
country-JE = Jersey
country-JM = Jamaika
country-JO = Jordanien
country-JP = Japan
country-KE = Kenia
country-KG = Kirgisistan
country-KH = Kambodscha
country-KI = Kiribati
country-KM = Komoren
country-KN = St. Kitts und Nevis
country-KP = Nordkorea
country-KR = Südkorea
country-KW = Kuwait
country-KY = Kaimaninseln
country-KZ = Kasachstan
country-LA = Laos
country-LB = Libanon
country-LC = St. Lucia
country-LI = Liechtenstein
country-LK = Sri Lanka
country-LR = Liberia
country-LS = Lesotho
country-LT = Litauen
country-LU = Luxemburg
country-LV = Lettland
country-LY = Libyen
country-MA = Marokko
country-MC = Monaco
country-MD = Republik Moldau
country-ME = Montenegro
country-MF = St. Martin
country-MG = Madagaskar
country-MH = Marshallinseln
country-MK = Nordmazedonien
country-ML = Mali
country-MM = Myanmar
country-MN = Mongolei
country-MO = Macau
country-MP = Nördliche Marianen
country-MQ = Martinique
country-MR = Mauretanien
country-MS = Montserrat
country-MT = Malta
country-MU = Mauritius
country-MV = Malediven
country-MW = Malawi
country-MX = Mexiko
country-MY = Malaysia
country-MZ = Mosambik
country-NA = Namibia
country-NC = Neukaledonien
country-NE = Niger
country-NF = Norfolkinsel
country-NG = Nigeria
country-NI = Nicaragua
country-NL = Niederlande
country-NO = Norwegen
country-NP = Nepal
country-NR = Nauru
country-NU = Niue
country-NZ = Neuseeland
country-OM = Oman
country-PA = Panama
country-PE = Peru
country-PF = Französisch-Polynesien
country-PG = Papua-Neuguinea
country-PH = Philippinen
country-PK = Pakistan
country-PL = Polen
country-PM = St. Pierre und Miquelon
country-PN = Pitcairninseln
country-PR = Puerto Rico
country-PS = Palästina
country-PT = Portugal
country-PW = Palau
country-PY = Paraguay
country-QA = Katar
country-RE = Réunion
country-RO = Rumänien
country-RS = Serbien
country-RU = Russland
country-RW = Ruanda
country-SA = Saudi-Arabien
country-SB = Salomonen
country-SC = Seychellen
country-SD = Sudan
country-SE = Schweden
country-SG = Singapur
country-SH = St. Helena
country-SI = Slowenien
country-SJ = Spitzbergen und Jan Mayen
country-SK = Slowakei
country-SL = Sierra Leone
country-SM = San Marino
country-SN = Senegal
country-SO = Somalia
country-SR = Suriname
country-SS = Südsudan
country-ST = São Tomé und Príncipe
country-SV = El Salvador
country-SX = Sint Maarten
country-SY = Syrien
country-SZ = Eswatini
country-TC = Turks- und Caicosinseln
country-TD = Tschad
country-TF = Französische Süd- und Antarktisgebiete
country-TG = Togo
country-TH = Thailand
country-TJ = Tadschikistan
country-TK = Tokelau
country-TL = Timor-Leste
country-TM = Turkmenistan
country-TN = Tunesien
country-TO = Tonga
country-TR = Türkei
country-TT = Trinidad und Tobago
country-TV = Tuvalu
country-TW = Taiwan
country-TZ = Tansania
country-UA = Ukraine
country-UG = Uganda
country-UM = Amerikanische Überseeinseln
country-US = Vereinigte Staaten
country-UY = Uruguay
country-UZ = Usbekistan
country-VA = Vatikanstadt
country-VC = St. Vincent und die Grenadinen
country-VE = Venezuela
country-VG = Britische Jungferninseln
country-VI = Amerikanische Jungferninseln
country-VN = Vietnam
country-VU = Vanuatu
country-WF = Wallis und Futuna
country-WS = Samoa
country-YE = Jemen
country-YT = Mayotte
country-ZA = Südafrika
country-ZM = Sambia
country-ZW = Simbabwe
