# Model-written, and not reviewed by a native speaker.
language-name = Lëtzebuergesch

## Around every page

nav-account = Kont
nav-panels = Umellen oder e Kont uleeën
sign-out = Ofmellen
sign-out-question = Wëllt Dir Iech bei { $store } ofmellen?
nav-languages = Sprooch
back-to-shop = Zeréck op { $store }
go-home = Op d’Startsäit goen
error-title = Dat huet net geklappt
not-found-title = Säit net fonnt

## Home

home-title = Wëllkomm
home-heading = Wëllkomm bei { $store }
home-lead = Mellt Iech un, fir méi séier ze bestellen an Är Donnéeën op enger Plaz ze hunn.
home-member-heading = Moien, { $name }
home-member-lead = Dir sidd ugemellt.
home-to-profile = Kont verwalten

## Fields

field-login-name = E-Mail oder Benotzernumm
field-username = Benotzernumm
field-email = E-Mail
field-first-name = Virnumm
field-last-name = Familljennumm
field-password = Passwuert
field-current-password = Aktuellt Passwuert
field-new-password = Neit Passwuert
field-confirmation = Passwuert confirméieren
field-code = Code mat sechs Zifferen
field-new-email = Nei E-Mail-Adress
field-phone = Telefon
field-date-of-birth = Gebuertsdatum
field-gender = Geschlecht
field-tax-number = Steiernummer
field-language = Sprooch
field-avatar = Bild auswielen
field-country = Land
field-company = Firma
field-street = Strooss an Hausnummer
field-street-2 = Adresszeil 2
field-street-3 = Adresszeil 3
field-street-4 = Adresszeil 4
field-city = Uertschaft
field-region = Staat oder Regioun
field-postcode = Postleitzuel
field-vat-id = TVA-Nummer
field-default-billing = Als Rechnungsadress benotzen
field-default-shipping = Als Liwweradress benotzen
field-subject = Sujet
field-message = Message
field-reply = Är Äntwert
field-optional = (fakultativ)
choice-blank = Auswielen…
password-show = Passwuert weisen
password-hide = Passwuert verstoppen
confirmation-matches = D’Passwierder stëmmen iwwereneen.
confirmation-pending = D’Passwierder stëmmen nach net iwwereneen.
strength-weak = Schwaach
strength-fair = Mëttel
strength-good = Gutt
strength-strong = Staark

check-met = , erfëllt
check-username_length = { $min }–{ $max } Zeechen
check-username_characters = Buschtawen, Zifferen, max. { $max } × - _ .
check-password_too_short = Mindestens { $min } Zeechen
check-password_needs_lowercase = Klenge Buschtaf
check-password_needs_uppercase = Grousse Buschtaf
check-password_needs_digit = Eng Ziffer
check-password_needs_symbol = E Symbol

## The panels

return-to-sign-in = Zeréck bei d’Umeldung
login-tab = Umellen
login-heading = Wëllkomm zeréck
login-lead = Mellt Iech mat Ärem Kont bei { $store } un.
login-submit = Umellen
login-forgot = Passwuert vergiess?
register-tab = Kont uleeën
register-heading = Leet Äre Kont un
register-lead = Dat dauert ongeféier eng Minutt.
register-submit = Kont uleeën
activation-heading = Kuckt Är E-Mailen no
activation-lead = Mir hunn eng E-Mail un d’Adress { $email } geschéckt. Gitt de Code doraus an, fir Äre Kont z’aktivéieren.
activation-submit = Kont aktivéieren
code-lead-anonymous = Gitt Är E-Mail-Adress an de Code an, dee mir dohinner geschéckt hunn.
code-other-address = Aner Adress benotzen
code-resend = Neie Code schécken
forgot-heading = Passwuert zerécksetzen
forgot-lead = Gitt Är E-Mail-Adress an, da schécke mir Iech e Code an e Link.
forgot-submit = Code schécken
reset-code-heading = Gitt Äre Code an
reset-code-lead = Wann et fir { $email } e Kont gëtt, hu mir e Code an e Link dohinner geschéckt. Benotzt ee vun deenen zwee.
reset-code-submit = Weider
reset-heading = Wielt en neit Passwuert
reset-lead = Fir { $email }. Wann Dir et späichert, gitt Dir op allen Apparater ofgemellt.
reset-submit = Passwuert späicheren
reset-expired-heading = Dës Ufro ass ofgelaf
reset-expired-lead = E Link oder Code fir d’Zerécksetze gëllt eng Kéier a fir kuerz Zäit. Nëmmen deen neisten zielt.
reset-expired-again = Nei Ufro maachen

## Profile

nav-profile = Äre Kont
nav-sections = Beräicher vun Ärem Kont
section-details = Profil
section-addresses = Adressen
section-messages = Messagen
section-password = Passwuert
section-email = E-Mail
section-devices = Apparater
section-data = Är Donnéeën
cancel = Ofbriechen

details-heading = Äre Profil
details-username = Benotzernumm: { $name }
details-group = Clientsgrupp: { $name }
details-submit = Profil späicheren
gender-unsaid = Keng Angab
gender-female = Weiblech
gender-male = Männlech
gender-other = Divers
language-automatic = Automatesch
avatar-heading = Bild
avatar-lead = JPEG, PNG, GIF oder WebP, bis { $max } MB. Mir behalen e klenge Quadrat dovun a läschen d’Standuertdonnéeën.
avatar-alt = Äert Bild
avatar-submit = Bild eroplueden
avatar-remove = Bild läschen

password-heading = Ännert Äert Passwuert
password-lead = Domat gitt Dir op Ären aneren Apparater ofgemellt.
password-submit = Passwuert änneren
password-none = Äre Kont huet nach kee Passwuert. Mir schécken Iech eng E-Mail, fir eent festzeleeën.
password-set = Passwuert festleeën

email-heading = Ännert Är E-Mail-Adress
email-lead = Dir benotzt de Moment { $email }. D’Ännerung gëllt, soubal Dir de Code agitt, dee mir un déi nei Adress schécken.
email-submit = Code schécken
email-pending-heading = Confirméiert Är nei Adress
email-pending-lead = Mir hunn eng E-Mail un d’Adress { $email } geschéckt. Gitt de Code doraus an, fir d’Ännerung ofzeschléissen.
email-lapsed-lead = Dës Ännerung ass ofgelaf. Briecht se of a fänkt nei un.
email-confirm = Adress confirméieren
email-cancel = Ännerung ofbriechen

addresses-heading = Är Adressen
addresses-empty = Nach keng Adressen
addresses-empty-lead = Späichert elo eng, da musst Dir se bei der Bestellung net antippen.
address-add = Adress derbäisetzen
address-edit = Änneren
address-new-heading = Nei Adress
address-edit-heading = Adress änneren
address-submit = Adress späicheren
address-default-billing = Rechnung
address-default-shipping = Liwwerung
address-vat-id = TVA-Nummer { $id }
address-delete = Dës Adress läschen
address-delete-question = Si gëtt definitiv aus Ärem Adressbuch geläscht.
address-delete-submit = Adress läschen
vat-not_checked = Nach net kontrolléiert
vat-valid = Gülteg
vat-invalid = Net gülteg

threads-heading = Är Gespréicher
threads-all = All Gespréicher
thread-answered = Beäntwert
thread-waiting = Waart op eng Äntwert
thread-new-heading = Kontaktéiert { $store }
thread-new-lead = D’Äntwert gëtt hei ugewisen. Schéckt ni e Passwuert oder eng Kaartennummer.
message-from-you = Dir
message-submit = Message schécken

devices-heading = Wou Dir ugemellt sidd
devices-end-others = All aner Apparater ofmellen
device-name = { $browser } op { $system }
device-unknown = Onbekannten Apparat
device-this = Dësen Apparat
events-heading = Rezent Sécherheetsaktivitéit
event-customer-activated = Kont aktivéiert
event-customer-signed_in = Ugemellt
event-customer-sign_in_failed = Falscht Passwuert aginn
event-customer-signed_out = Ofgemellt
event-customer-sessions_ended = Aneren Apparat ofgemellt
event-customer-reset_requested = Neit Passwuert ugefrot
event-customer-password_changed = Passwuert geännert
event-customer-email_changed = E-Mail-Adress geännert
event-customer-exported = Donnéeën erofgelueden

export-heading = Luet Är Donnéeën erof
export-lead = E JSON-Fichier mat Ärem Profil, Ärem Bild, Ären Adressen, Messagen an Apparater an dem Verlaf vun Ärem Kont.
export-submit = Eroflueden
delete-heading = Läscht Äre Kont
delete-question = Äre Profil, Äert Bild, Är Adressen an Är Messagë gi geläscht, an all Apparat gëtt ofgemellt. Dat kann net réckgängeg gemaach ginn. De Shop muss eventuell Ënnerlagen iwwer Är Bestellunge behalen.
delete-submit = Mäi Kont läschen

## Notices

notice-not-activated = Äre Kont ass nach net aktivéiert. Benotzt deen neiste Code, dee mir Iech geschéckt hunn.
notice-code-sent = Wann dës Adress op e Code waart, ass en neien ënnerwee.
notice-activated = Äre Kont ass prett. Mellt Iech un, fir weiderzefueren.
notice-choose-password = Är Adress ass confirméiert. Si gouf méi wéi eng Kéier registréiert, wielt dofir w.e.g. Äert Passwuert nach eng Kéier.
notice-password-reset = Äert Passwuert ass gespäichert. Mellt Iech elo domat un.
notice-reset-expired = De Link oder Code ass ofgelaf oder gouf scho benotzt. Frot w.e.g. en neien un.
notice-session-ended = Är Sessioun ass eriwwer. Mellt Iech w.e.g. nei un.
notice-signed-out = Dir sidd ofgemellt.
notice-details-saved = Äre Profil ass gespäichert.
notice-password-changed = Äert Passwuert ass geännert, an Är aner Apparater sinn ofgemellt.
notice-email-changed = Är E-Mail-Adress ass geännert.
notice-avatar-saved = Äert Bild ass gespäichert.
notice-avatar-removed = Äert Bild ass geläscht.
notice-address-saved = D’Adress ass gespäichert.
notice-address-deleted = D’Adress ass geläscht.
notice-message-sent = Äre Message ass geschéckt.
notice-device-signed-out = Deen Apparat ass ofgemellt.
notice-others-signed-out = Är aner Apparater sinn ofgemellt.
notice-account-deleted = Äre Kont ass geläscht.

## Messages of the APIs

api-signed-in = Dir sidd ugemellt.
api-registered = Den nächste Schrëtt fannt Dir an Ären E-Mailen.
api-reset-requested = Wann et fir dës Adress e Kont gëtt, hu mir e Code an e Link dohinner geschéckt.
api-email-requested = Gitt de Code an, dee mir un déi nei Adress geschéckt hunn.
api-email-cancelled = D’Ännerung vun der Adress ass ofgebrach.
api-code-accepted = De Code ass richteg. Wielt en neit Passwuert.

## What is wrong with a field

problem-required = Fëllt dëst Feld aus.
problem-not_text = Dat muss Text sinn (e JSON-String).
problem-not_an_object = Dat muss en Objet sinn.
problem-not_a_switch = Dat muss true oder false sinn.
problem-too_many_lines = Benotzt héchstens { $max } Zeilen.
problem-invalid_reset_token = { error-invalid_reset_token }
problem-too_long = Benotzt héchstens { $max } Zeechen.
problem-control_character = Läscht déi onsichtbar Steierzeechen, zum Beispill Tabulatoren oder Zeilenëmbréch.
problem-email_malformed = Gitt eng Adress wéi numm@example.com an.
problem-email_not_ascii = Mir kënnen näischt un eng Adress mat Accenten oder net laténgesche Buschtawe virum @ schécken.
problem-email_taken = Fir dës Adress gëtt et schonn e Kont.
problem-username_length = Benotzt { $min } bis { $max } Zeechen.
problem-username_characters = Benotzt Buschtawen, Zifferen an héchstens { $max } vun dësen Zeechen: - _ .
problem-username_taken = Dëse Benotzernumm ass net méi fräi.
problem-password_too_short = Benotzt mindestens { $min } Zeechen.
problem-password_needs_lowercase = Setzt e klenge Buschtaf derbäi.
problem-password_needs_uppercase = Setzt e grousse Buschtaf derbäi.
problem-password_needs_digit = Setzt eng Ziffer derbäi.
problem-password_needs_symbol = Setzt e Symbol derbäi, zum Beispill ! oder en Espace.
problem-password_well_known = Dëst Passwuert ass allgemeng bekannt. Wielt en anert.
problem-password_unchanged = Wielt en anert Passwuert wéi Äert aktuellt.
problem-password_wrong = Dat ass net Äert aktuellt Passwuert.
problem-confirmation_differs = D’Passwierder stëmmen net iwwereneen.
problem-code_malformed = Gitt déi sechs Zifferen aus der E-Mail an.
problem-code_wrong = Dëse Code ass falsch oder ofgelaf.
problem-email_unchanged = Dat ass schonn Är Adress.
problem-phone_malformed = Gitt eng Telefonsnummer an Zifferen an.
problem-date_malformed = Gitt e gültegen Datum an, zum Beispill 1990-12-31.
problem-date_out_of_range = Gitt en Datum tëschent 1900 an haut an.
problem-unknown_choice = Wielt e Wäert aus der Lëscht.
problem-country_unknown = Wielt e Land aus der Lëscht.
problem-region_unknown = Dat ass keng Regioun vum gewielte Land.
problem-file_missing = Wielt e Fichier.
problem-file_too_large = Dëse Fichier ass méi grouss wéi { $max } MB.
problem-not_an_image = Dat ass kee Bild am Format JPEG, PNG, GIF oder WebP.
problem-image_damaged = Dëst Bild ass beschiedegt a kann net gelies ginn.
problem-too_many_pixels = Dëst Bild huet méi wéi { $max } Megapixel. Wielt e méi klengt.

## What is wrong with a request

error-invalid = Eppes am Formulaire stëmmt net. Kuckt en w.e.g. no.
error-wrong_credentials = Den Numm an d’Passwuert passen net zesummen. Probéiert w.e.g. nach eng Kéier.
error-not_activated = Dëse Kont ass nach net aktivéiert. De Code fannt Dir an Ären E-Mailen.
error-not_signed_in = Mellt Iech w.e.g. un.
error-invalid_reset_token = De Link oder Code ass ofgelaf oder gouf scho benotzt. Frot w.e.g. en neien un.
error-too_many_attempts = Ze vill Versich. Waart w.e.g. { $wait } a probéiert nach eng Kéier.
error-locked = Ze vill falsch Umeldungen. Waart { $wait } a probéiert nach eng Kéier, oder setzt Äert Passwuert zeréck, fir Iech direkt unzemellen.
error-codes_stopped = Ze vill falsch Coden. Waart { $wait } a probéiert nach eng Kéier, oder wielt „Passwuert vergiess“ a maacht de Link an där E-Mail op.
error-busy = Bei eis ass grad vill lass. Waart w.e.g. { $wait } a probéiert nach eng Kéier.
error-unavailable = D’Konte sinn de Moment net disponibel. Waart w.e.g. { $wait } a probéiert nach eng Kéier.
error-internal = Bei eis ass eppes schifgaangen. Probéiert w.e.g. nach eng Kéier.
error-unreachable = Mir konnten de Server net erreechen. Kontrolléiert Är Verbindung a probéiert nach eng Kéier.
error-cross_site = Dës Ufro koum vun engem anere Site, dofir hu mir se refuséiert.
error-wrong_nonce = Schéckt mam Cookie d’Nonce vun der Umeldung als X-WP-Nonce.
error-not_found = Op dëser Adress gëtt et näischt.
error-method_not_allowed = Dës Adress acceptéiert déi HTTP-Method net.
error-too_large = D’Ufro ass ze grouss. D’Limitt ass { $kib } KiB.
error-incomplete = D’Ufro ass net komplett ukomm. Probéiert w.e.g. nach eng Kéier.
error-not_json = Schéckt JSON, mat Content-Type: application/json.
error-not_json_or_form = Schéckt JSON oder e Formulaire, mam passende Content-Type.
error-invalid_refresh_token = Dëse Refresh-Token ass net méi gülteg. Mellt Iech w.e.g. nei un.
error-refused_by_shop = De Shop kann dës Donnéeën net unhuelen.
error-shop_unreachable = Mir konnten dat net beim Shop kontrolléieren. Waart w.e.g. { $wait } a probéiert nach eng Kéier.
error-not_multipart = Schéckt de Fichier als multipart/form-data, am Feld „avatar“.
error-address_book_full = Äert Adressbuch ass voll ({ $max }). Läscht eng Adress, fir eng aner derbäizesetzen.
error-malformed_json = De Body ass kee JSON-Objet (Zeil { $line }, Kolonn { $column }).
error-unreadable = De Formulaire konnt net gelies ginn. Luet d’Säit nei a probéiert nach eng Kéier.

## Spans of time

duration-seconds = { $count ->
        [one] 1 Sekonn
       *[other] { $count } Sekonnen
    }
duration-minutes = { $count ->
        [one] 1 Minutt
       *[other] { $count } Minutten
    }
duration-hours = { $count ->
        [one] 1 Stonn
       *[other] { $count } Stonnen
    }
ago-moments = grad elo
ago-minutes = { $count ->
        [one] virun 1 Minutt
       *[other] viru(n) { $count } Minutten
    }
ago-hours = { $count ->
        [one] virun 1 Stonn
       *[other] viru(n) { $count } Stonnen
    }
ago-days = { $count ->
        [one] virun 1 Dag
       *[other] viru(n) { $count } Deeg
    }

## The page that describes the REST API

reference-title = REST API
reference-lead = De Body ass JSON oder e Formulaire, an e Feld kann a snake_case oder camelCase geschriwwe sinn. All Route äntwert och hanner engem Sproochepräfix, zum Beispill /fr.
reference-download = OpenAPI-Dokument
reference-signed-in = Brauch en Token
reference-body = Body
reference-reply = Äntwert { $status }
reference-errors = Feeler

## The local mailbox

mailbox-title = Lokal Mailbox
mailbox-lead = Et ass keen SMTP-Server agestallt, dofir bleiwen d’E-Mailen hei. Jiddereen, deen d’Adress vun dëser Säit huet, ka se liesen.
mailbox-refresh = Aktualiséieren
mailbox-empty = Nach keng E-Mailen. Leet e Kont un, da gëtt säi Code hei ugewisen.
mailbox-to = Fir { $address }
mailbox-hint = Dëse Site verschéckt nach keng E-Mailen. De Code ass an der lokaler Mailbox. Hir Adress huet de Server beim Start ugewisen.

## Mail. A code must stay the only six-digit word in its mail.

mail-code-note = De Code gëllt { $duration }. Gitt en ni weider.
mail-link-note = De Link funktionéiert eng Kéier a gëllt { $duration }.
mail-activation-subject = Aktivéiert Äre Kont bei { $store }
mail-activation-heading = Confirméiert Är E-Mail-Adress
mail-activation-intro = Gitt dëse Code an, fir Äre Kont bei { $store } z’aktivéieren.
mail-activation-link = Code aginn
mail-activation-outro = Wann Dir kee Kont ugeluecht hutt, benotzt de Code net. D’Registréierung leeft vum selwen of.
mail-already-registered-subject = Dir hutt schonn e Kont bei { $store }
mail-already-registered-heading = Dir hutt schonn e Kont
mail-already-registered-intro = Iergendeen, vläicht Dir selwer, wollt dës Adress bei { $store } registréieren. Äre Kont an Äert Passwuert sinn onverännert. Wann Dir d’Passwuert vergiess hutt, wielt „Passwuert vergiess“ op der Umeldungssäit.
mail-already-registered-link = Umellen
mail-already-registered-outro = Wann Dir dat net waart, braucht Dir näischt ze maachen.
mail-welcome-subject = Wëllkomm bei { $store }
mail-welcome-heading = Äre Kont ass prett
mail-welcome-intro = Merci fir Är Registréierung bei { $store }. Dir kënnt Iech mat dëser E-Mail-Adress umellen.
mail-welcome-link = Umellen
mail-welcome-outro = Mir froen Iech ni per E-Mail oder Telefon no Ärem Passwuert.
mail-reset-subject = Setzt Äert Passwuert bei { $store } zeréck
mail-reset-heading = Setzt Äert Passwuert zeréck
mail-reset-intro = Gitt dëse Code an oder maacht de Link hei ënnen op, fir en neit Passwuert ze wielen.
mail-reset-link = Neit Passwuert wielen
mail-reset-outro = Wann Dir dat net ugefrot hutt, ignoréiert dës E-Mail. Äert Passwuert bleift, wéi et ass.
mail-password-reset-subject = Äert Passwuert bei { $store } gouf zeréckgesat
mail-password-reset-heading = Äert Passwuert gouf zeréckgesat
mail-password-reset-intro = Äre Kont bei { $store } huet en neit Passwuert, an all Apparat gouf ofgemellt.
mail-password-reset-link = Dat war ech net
mail-password-reset-outro = Wann Dir dat net waart, séchert fir d’éischt Ären E-Mail-Kont a setzt d’Passwuert duerno nach eng Kéier zeréck.
mail-password-changed-subject = Äert Passwuert bei { $store } gouf geännert
mail-password-changed-heading = Äert Passwuert gouf geännert
mail-password-changed-intro = D’Passwuert vun Ärem Kont bei { $store } gouf geännert, an Är aner Apparater goufen ofgemellt.
mail-password-changed-link = Dat war ech net
mail-password-changed-outro = Wann Dir dat net waart, setzt Äert Passwuert elo zeréck.
mail-email-change-subject = Confirméiert Är nei Adress bei { $store }
mail-email-change-heading = Confirméiert Är nei Adress
mail-email-change-intro = Gitt dëse Code op der Säit vun Ärem Kont an, fir dës Adress bei { $store } ze benotzen.
mail-email-change-outro = Wann Dir dat net ugefrot hutt, ignoréiert dës E-Mail. Ouni de Code ännert sech näischt.
mail-email-in-use-subject = Fir dës Adress gëtt et schonn e Kont bei { $store }
mail-email-in-use-heading = Dës Adress gëtt scho benotzt
mail-email-in-use-intro = Iergendeen, vläicht Dir selwer, wollt en anere Kont bei { $store } op dës Adress ëmstellen. Dat geet net, soulaang dës Adress en eegene Kont huet.
mail-email-in-use-outro = Äre Kont ass onverännert, an Dir braucht näischt ze maachen.
mail-email-changed-subject = Är E-Mail-Adress bei { $store } gouf geännert
mail-email-changed-heading = Är E-Mail-Adress gouf geännert
mail-email-changed-intro = Äre Kont bei { $store } benotzt elo eng aner Adress. Mat dëser Adress kënnt Dir Iech net méi umellen, a si kritt keng E-Maile méi fir de Kont.
mail-email-changed-outro = Wann Dir dat net waart, kennt eng aner Persoun Äert Passwuert. Kontaktéiert { $store } w.e.g. direkt.
mail-test-subject = { $store }: Test-E-Mail
mail-test-heading = D’E-Mail funktionéiert
mail-test-intro = Dëst ass en Test. D’E-Mailen, déi { $store } schéckt, kommen op dëser Adress un.
mail-test-outro = Wann dës E-Mail am Spam gelant ass, kontrolléiert d’SPF- an DKIM-Entréeë vum Ofsender sengem Domain.

## Countries, from the Unicode CLDR 48 (Unicode License v3). One that is left out goes by its English name in ISO 3166.

country-AD = Andorra
country-AE = Vereenegt Arabesch Emirater
country-AF = Afghanistan
country-AG = Antigua a Barbuda
country-AI = Anguilla
country-AL = Albanien
country-AM = Armenien
country-AO = Angola
country-AQ = Antarktis
country-AR = Argentinien
country-AS = Amerikanesch-Samoa
country-AT = Éisträich
country-AU = Australien
country-AW = Aruba
country-AX = Ålandinselen
country-AZ = Aserbaidschan
country-BA = Bosnien an Herzegowina
country-BB = Barbados
country-BD = Bangladesch
country-BE = Belsch
country-BF = Burkina Faso
country-BG = Bulgarien
country-BH = Bahrain
country-BI = Burundi
country-BJ = Benin
country-BL = Saint-Barthélemy
country-BM = Bermuda
country-BN = Brunei
country-BO = Bolivien
country-BQ = Karibescht Holland
country-BR = Brasilien
country-BS = Bahamas
country-BT = Bhutan
country-BV = Bouvetinsel
country-BW = Botsuana
country-BY = Wäissrussland
country-BZ = Belize
country-CA = Kanada
country-CC = Kokosinselen
country-CD = Kongo-Kinshasa
country-CF = Zentralafrikanesch Republik
country-CG = Kongo-Brazzaville
country-CH = Schwäiz
country-CI = Côte d’Ivoire
country-CK = Cookinselen
country-CL = Chile
country-CM = Kamerun
country-CN = China
country-CO = Kolumbien
country-CR = Costa Rica
country-CU = Kuba
country-CV = Kap Verde
country-CW = Curaçao
country-CX = Chrëschtdagsinsel
country-CY = Zypern
country-CZ = Tschechien
country-DE = Däitschland
country-DJ = Dschibuti
country-DK = Dänemark
country-DM = Dominica
country-DO = Dominikanesch Republik
country-DZ = Algerien
country-EC = Ecuador
country-EE = Estland
country-EG = Egypten
country-EH = Westsahara
country-ER = Eritrea
country-ES = Spanien
country-ET = Ethiopien
country-FI = Finnland
country-FJ = Fidschi
country-FK = Falklandinselen
country-FM = Mikronesien
country-FO = Färöer
country-FR = Frankräich
country-GA = Gabun
country-GB = Groussbritannien
country-GD = Grenada
country-GE = Georgien
country-GF = Guayane
country-GG = Guernsey
country-GH = Ghana
country-GI = Gibraltar
country-GL = Grönland
country-GM = Gambia
country-GN = Guinea
country-GP = Guadeloupe
country-GQ = Equatorialguinea
country-GR = Griicheland
country-GS = Südgeorgien an déi Südlech Sandwichinselen
country-GT = Guatemala
country-GU = Guam
country-GW = Guinea-Bissau
country-GY = Guyana
country-HK = Hong Kong
country-HM = Heard- a McDonald-Inselen
country-HN = Honduras
country-HR = Kroatien
country-HT = Haiti
country-HU = Ungarn
country-ID = Indonesien
country-IE = Irland
country-IL = Israel
country-IM = Isle of Man
country-IN = Indien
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
country-KN = St. Kitts an Nevis
country-KP = Nordkorea
country-KR = Südkorea
country-KW = Kuwait
country-KY = Kaimaninselen
country-KZ = Kasachstan
country-LA = Laos
country-LB = Libanon
country-LC = St. Lucia
country-LI = Liechtenstein
country-LK = Sri Lanka
country-LR = Liberia
country-LS = Lesotho
country-LT = Litauen
country-LU = Lëtzebuerg
country-LV = Lettland
country-LY = Libyen
country-MA = Marokko
country-MC = Monaco
country-MD = Moldawien
country-ME = Montenegro
country-MF = St. Martin
country-MG = Madagaskar
country-MH = Marshallinselen
country-MK = Nordmazedonien
country-ML = Mali
country-MM = Myanmar
country-MN = Mongolei
country-MO = Macau
country-MP = Nërdlech Marianen
country-MQ = Martinique
country-MR = Mauretanien
country-MS = Montserrat
country-MT = Malta
country-MU = Mauritius
country-MV = Maldiven
country-MW = Malawi
country-MX = Mexiko
country-MY = Malaysia
country-MZ = Mosambik
country-NA = Namibia
country-NC = Neikaledonien
country-NE = Niger
country-NF = Norfolkinsel
country-NG = Nigeria
country-NI = Nicaragua
country-NL = Holland
country-NO = Norwegen
country-NP = Nepal
country-NR = Nauru
country-NU = Niue
country-NZ = Neiséiland
country-OM = Oman
country-PA = Panama
country-PE = Peru
country-PF = Franséisch-Polynesien
country-PG = Papua-Neiguinea
country-PH = Philippinnen
country-PK = Pakistan
country-PL = Polen
country-PM = St. Pierre a Miquelon
country-PN = Pitcairninselen
country-PR = Puerto Rico
country-PS = Palestina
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
country-SJ = Svalbard a Jan Mayen
country-SK = Slowakei
country-SL = Sierra Leone
country-SM = San Marino
country-SN = Senegal
country-SO = Somalia
country-SR = Suriname
country-SS = Südsudan
country-ST = São Tomé a Príncipe
country-SV = El Salvador
country-SX = Sint Maarten
country-SY = Syrien
country-SZ = Swasiland
country-TC = Turks- a Caicosinselen
country-TD = Tschad
country-TF = Franséisch Süd- an Antarktisgebidder
country-TG = Togo
country-TH = Thailand
country-TJ = Tadschikistan
country-TK = Tokelau
country-TL = Osttimor
country-TM = Turkmenistan
country-TN = Tunesien
country-TO = Tonga
country-TR = Tierkei
country-TT = Trinidad an Tobago
country-TV = Tuvalu
country-TW = Taiwan
country-TZ = Tansania
country-UA = Ukrain
country-UG = Uganda
country-UM = Amerikanesch-Ozeanien
country-US = Vereenegt Staaten
country-UY = Uruguay
country-UZ = Usbekistan
country-VA = Vatikanstad
country-VC = St. Vincent an d’Grenadinnen
country-VE = Venezuela
country-VG = Britesch Joffereninselen
country-VI = Amerikanesch Joffereninselen
country-VN = Vietnam
country-VU = Vanuatu
country-WF = Wallis a Futuna
country-WS = Samoa
country-YE = Jemen
country-YT = Mayotte
country-ZA = Südafrika
country-ZM = Sambia
country-ZW = Simbabwe
