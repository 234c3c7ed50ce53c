# Model-written, and not reviewed by a native speaker.
language-name = Français

## Around every page

nav-account = Compte
nav-panels = Se connecter ou créer un compte
sign-out = Se déconnecter
sign-out-question = Voulez-vous vous déconnecter de votre compte { $store } ?
nav-languages = Langue
back-to-shop = Retourner sur { $store }
go-home = Aller à l’accueil
error-title = Cela n’a pas fonctionné
not-found-title = Page introuvable

## Home

home-title = Bienvenue
home-heading = Bienvenue chez { $store }
home-lead = Connectez-vous pour commander plus vite et retrouver vos informations au même endroit.
home-member-heading = Bonjour { $name }
home-member-lead = Votre session est ouverte.
home-to-profile = Gérer mon compte

## Fields

field-login-name = E-mail ou nom d’utilisateur
field-username = Nom d’utilisateur
field-email = E-mail
field-first-name = Prénom
field-last-name = Nom
field-password = Mot de passe
field-current-password = Mot de passe actuel
field-new-password = Nouveau mot de passe
field-confirmation = Confirmer le mot de passe
field-code = Code à six chiffres
field-new-email = Nouvelle adresse e-mail
field-phone = Téléphone
field-date-of-birth = Date de naissance
field-gender = Genre
field-tax-number = Numéro fiscal
field-language = Langue
field-avatar = Choisir une photo
field-country = Pays
field-company = Société
field-street = Numéro et rue
field-street-2 = Complément d’adresse
field-street-3 = Adresse, ligne 3
field-street-4 = Adresse, ligne 4
field-city = Ville
field-region = État ou région
field-postcode = Code postal
field-vat-id = Numéro de TVA
field-default-billing = Utiliser pour la facturation
field-default-shipping = Utiliser pour la livraison
field-subject = Objet
field-message = Message
field-reply = Votre réponse
field-optional = (facultatif)
choice-blank = Choisir…
password-show = Afficher le mot de passe
password-hide = Masquer le mot de passe
confirmation-matches = Les mots de passe sont identiques.
confirmation-pending = Les mots de passe ne sont pas encore identiques.
strength-weak = Faible
strength-fair = Moyen
strength-good = Bon
strength-strong = Fort

check-met = , validé
check-username_length = { $min } à { $max } caractères
check-username_characters = Lettres, chiffres, max. { $max } parmi - _ .
check-password_too_short = { $min } caractères minimum
check-password_needs_lowercase = Une minuscule
check-password_needs_uppercase = Une majuscule
check-password_needs_digit = Un chiffre
check-password_needs_symbol = Un symbole

## The panels

return-to-sign-in = Retour à la connexion
login-tab = Connexion
login-heading = Heureux de vous revoir
login-lead = Connectez-vous à votre compte { $store }.
login-submit = Se connecter
login-forgot = Mot de passe oublié ?
register-tab = Inscription
register-heading = Créez votre compte
register-lead = Cela prend environ une minute.
register-submit = Créer mon compte
activation-heading = Consultez vos e-mails
activation-lead = Nous avons envoyé un message à { $email }. Saisissez le code reçu pour activer votre compte.
activation-submit = Activer mon compte
code-lead-anonymous = Saisissez votre adresse e-mail et le code que nous y avons envoyé.
code-other-address = Utiliser une autre adresse
code-resend = Recevoir un nouveau code
forgot-heading = Réinitialisez votre mot de passe
forgot-lead = Saisissez votre adresse e-mail pour recevoir un code et un lien.
forgot-submit = Envoyer le code
reset-code-heading = Saisissez le code reçu
reset-code-lead = Si un compte est associé à { $email }, nous y avons envoyé un code et un lien. Utilisez l’un ou l’autre.
reset-code-submit = Continuer
reset-heading = Choisissez un nouveau mot de passe
reset-lead = Pour { $email }. L’enregistrer vous déconnectera de tous vos appareils.
reset-submit = Enregistrer
reset-expired-heading = Cette demande a expiré
reset-expired-lead = Un lien ou un code de réinitialisation ne sert qu’une fois, pour une courte durée, et seul le plus récent est valable.
reset-expired-again = Refaire une demande

## Profile

nav-profile = Votre compte
nav-sections = Rubriques de votre compte
section-details = Profil
section-addresses = Adresses
section-messages = Messages
section-password = Mot de passe
section-email = E-mail
section-devices = Appareils
section-data = Vos données
cancel = Annuler

details-heading = Vos informations
details-username = Nom d’utilisateur : { $name }
details-group = Groupe de clients : { $name }
details-submit = Enregistrer
gender-unsaid = Ne pas préciser
gender-female = Femme
gender-male = Homme
gender-other = Autre
language-automatic = Automatique
avatar-heading = Photo
avatar-lead = JPEG, PNG, GIF ou WebP, jusqu’à { $max } Mo. Nous en gardons une vignette carrée, sans les données de localisation.
avatar-alt = Votre photo
avatar-submit = Importer la photo
avatar-remove = Supprimer la photo

password-heading = Modifiez votre mot de passe
password-lead = Cela vous déconnectera de vos autres appareils.
password-submit = Modifier le mot de passe
password-none = Votre compte n’a pas encore de mot de passe. Nous vous enverrons un e-mail pour en définir un.
password-set = Définir un mot de passe

email-heading = Modifiez votre adresse e-mail
email-lead = Votre adresse actuelle est { $email }. Le changement prendra effet une fois que vous aurez saisi le code envoyé à la nouvelle adresse.
email-submit = Envoyer le code
email-pending-heading = Confirmez votre nouvelle adresse
email-pending-lead = Nous avons envoyé un message à { $email }. Saisissez le code reçu pour valider le changement.
email-lapsed-lead = Cette demande a expiré. Annulez le changement et recommencez.
email-confirm = Confirmer l’adresse
email-cancel = Annuler le changement

addresses-heading = Vos adresses
addresses-empty = Aucune adresse pour le moment
addresses-empty-lead = Enregistrez-en une pour gagner du temps à la commande.
address-add = Ajouter une adresse
address-edit = Modifier
address-new-heading = Nouvelle adresse
address-edit-heading = Modifier l’adresse
address-submit = Enregistrer l’adresse
address-default-billing = Facturation
address-default-shipping = Livraison
address-vat-id = N° de TVA { $id }
address-delete = Supprimer cette adresse
address-delete-question = Elle sera définitivement supprimée de votre carnet d’adresses.
address-delete-submit = Supprimer l’adresse
vat-not_checked = Pas encore vérifié
vat-valid = Valide
vat-invalid = Non valide

threads-heading = Vos conversations
threads-all = Toutes les conversations
thread-answered = Réponse reçue
thread-waiting = En attente de réponse
thread-new-heading = Contacter { $store }
thread-new-lead = La réponse s’affichera ici. N’envoyez jamais de mot de passe ni de numéro de carte.
message-from-you = Vous
message-submit = Envoyer le message

devices-heading = Vos appareils connectés
devices-end-others = Déconnecter les autres appareils
device-name = { $browser } sur { $system }
device-unknown = Appareil inconnu
device-this = Cet appareil
events-heading = Activité de sécurité récente
event-customer-activated = Compte activé
event-customer-signed_in = Connexion
event-customer-sign_in_failed = Saisie d’un mot de passe incorrect
event-customer-signed_out = Déconnexion
event-customer-sessions_ended = Autre appareil déconnecté
event-customer-reset_requested = Réinitialisation du mot de passe demandée
event-customer-password_changed = Mot de passe modifié
event-customer-email_changed = Adresse e-mail modifiée
event-customer-exported = Données téléchargées

export-heading = Téléchargez vos données
export-lead = Un fichier JSON avec vos informations, votre photo, vos adresses, vos messages, vos appareils et l’historique de votre compte.
export-submit = Télécharger
delete-heading = Supprimer votre compte
delete-question = Vos informations, votre photo, vos adresses et vos messages seront effacés, et tous vos appareils déconnectés. Cette action est irréversible. La boutique peut être tenue de conserver une trace de vos commandes.
delete-submit = Supprimer mon compte

## Notices

notice-not-activated = Votre compte n’est pas encore activé. Utilisez le dernier code que nous vous avons envoyé.
notice-code-sent = Si cette adresse est en attente d’un code, un nouveau est en cours d’envoi.
notice-activated = Votre compte est prêt. Connectez-vous pour continuer.
notice-choose-password = Votre adresse est confirmée. Comme elle a servi à plusieurs inscriptions, veuillez choisir à nouveau votre mot de passe.
notice-password-reset = Votre mot de passe est enregistré. Utilisez-le pour vous connecter.
notice-reset-expired = Cette demande de réinitialisation a expiré ou a déjà servi. Veuillez en faire une nouvelle.
notice-session-ended = Votre session a pris fin. Veuillez vous reconnecter.
notice-signed-out = Déconnexion réussie.
notice-details-saved = Vos informations ont été enregistrées.
notice-password-changed = Votre mot de passe a été modifié et vos autres appareils ont été déconnectés.
notice-email-changed = Votre adresse e-mail a été modifiée.
notice-avatar-saved = Votre photo a été enregistrée.
notice-avatar-removed = Votre photo a été supprimée.
notice-address-saved = L’adresse a été enregistrée.
notice-address-deleted = L’adresse a été supprimée.
notice-message-sent = Votre message a été envoyé.
notice-device-signed-out = L’appareil a été déconnecté.
notice-others-signed-out = Vos autres appareils ont été déconnectés.
notice-account-deleted = Votre compte a été supprimé.

## Messages of the APIs

api-signed-in = Connexion réussie.
api-registered = Consultez vos e-mails pour continuer.
api-reset-requested = Si un compte est associé à cette adresse, nous y avons envoyé un code et un lien.
api-email-requested = Saisissez le code que nous avons envoyé à la nouvelle adresse.
api-email-cancelled = Le changement d’adresse a été annulé.
api-code-accepted = Le code est correct. Choisissez un nouveau mot de passe.

## What is wrong with a field

problem-required = Renseignez ce champ.
problem-not_text = Cette valeur doit être du texte (une chaîne JSON).
problem-not_an_object = Cette valeur doit être un objet.
problem-not_a_switch = Cette valeur doit être true ou false.
problem-too_many_lines = Utilisez au maximum { $max } lignes.
problem-invalid_reset_token = { error-invalid_reset_token }
problem-too_long = Utilisez au maximum { $max } caractères.
problem-control_character = Supprimez les caractères de contrôle invisibles, comme les tabulations ou les sauts de ligne.
problem-email_malformed = Saisissez une adresse du type nom@example.com.
problem-email_not_ascii = Nous ne pouvons pas écrire à une adresse contenant des accents ou des lettres non latines avant le @.
problem-email_taken = Un compte existe déjà avec cette adresse.
problem-username_length = Utilisez entre { $min } et { $max } caractères.
problem-username_characters = Utilisez des lettres, des chiffres et au maximum { $max } des signes - _ .
problem-username_taken = Ce nom d’utilisateur est déjà pris.
problem-password_too_short = Utilisez au moins { $min } caractères.
problem-password_needs_lowercase = Ajoutez une minuscule.
problem-password_needs_uppercase = Ajoutez une majuscule.
problem-password_needs_digit = Ajoutez un chiffre.
problem-password_needs_symbol = Ajoutez un symbole, comme « ! » ou un espace.
problem-password_well_known = Ce mot de passe est trop courant. Choisissez-en un autre.
problem-password_unchanged = Choisissez un mot de passe différent de l’actuel.
problem-password_wrong = Ce n’est pas votre mot de passe actuel.
problem-confirmation_differs = Les mots de passe ne sont pas identiques.
problem-code_malformed = Saisissez les six chiffres reçus par e-mail.
problem-code_wrong = Ce code est incorrect ou a expiré.
problem-email_unchanged = C’est déjà votre adresse.
problem-phone_malformed = Saisissez un numéro de téléphone en chiffres.
problem-date_malformed = Saisissez une date valide, par exemple 1990-12-31.
problem-date_out_of_range = Saisissez une date entre 1900 et aujourd’hui.
problem-unknown_choice = Choisissez l’une des valeurs proposées.
problem-country_unknown = Choisissez un pays dans la liste.
problem-region_unknown = Cette région n’appartient pas au pays choisi.
problem-file_missing = Choisissez un fichier.
problem-file_too_large = Ce fichier dépasse { $max } Mo.
problem-not_an_image = Ce fichier n’est pas une image JPEG, PNG, GIF ou WebP.
problem-image_damaged = Cette image est endommagée et ne peut pas être lue.
problem-too_many_pixels = Cette image dépasse { $max } mégapixels. Choisissez-en une plus petite.

## What is wrong with a request

error-invalid = Le formulaire contient une erreur. Veuillez le vérifier.
error-wrong_credentials = Identifiant ou mot de passe incorrect. Veuillez réessayer.
error-not_activated = Ce compte n’est pas encore activé. Vous trouverez un code dans vos e-mails.
error-not_signed_in = Veuillez vous connecter.
error-invalid_reset_token = Cette demande de réinitialisation a expiré ou a déjà servi. Veuillez en faire une nouvelle.
error-too_many_attempts = Trop de tentatives. Veuillez réessayer dans { $wait }.
error-locked = Trop d’échecs de connexion. Réessayez dans { $wait } ou réinitialisez votre mot de passe pour vous connecter dès maintenant.
error-codes_stopped = Trop de codes incorrects. Réessayez dans { $wait }, ou choisissez « Mot de passe oublié » et ouvrez le lien reçu par e-mail.
error-busy = Notre site est très sollicité. Veuillez réessayer dans { $wait }.
error-unavailable = Les comptes sont momentanément indisponibles. Veuillez réessayer dans { $wait }.
error-internal = Une erreur s’est produite de notre côté. Veuillez réessayer.
error-unreachable = Le serveur est injoignable. Vérifiez votre connexion et réessayez.
error-cross_site = Cette requête provenait d’un autre site, nous l’avons donc refusée.
error-wrong_nonce = Avec le cookie, envoyez dans X-WP-Nonce le nonce reçu à la connexion.
error-not_found = Il n’y a rien à cette adresse.
error-method_not_allowed = Cette adresse n’accepte pas cette méthode HTTP.
error-too_large = La requête est trop volumineuse. La limite est de { $kib } Kio.
error-incomplete = La requête est arrivée incomplète. Veuillez réessayer.
error-not_json = Envoyez du JSON, avec Content-Type: application/json.
error-not_json_or_form = Envoyez du JSON ou un formulaire, avec le Content-Type correspondant.
error-invalid_refresh_token = Ce jeton d’actualisation n’est plus valide. Veuillez vous reconnecter.
error-refused_by_shop = La boutique ne peut pas accepter ces informations.
error-shop_unreachable = La vérification auprès de la boutique n’a pas pu aboutir. Veuillez réessayer dans { $wait }.
error-not_multipart = Envoyez le fichier en multipart/form-data, dans le champ « avatar ».
error-address_book_full = Votre carnet d’adresses est plein ({ $max }). Supprimez une adresse pour en ajouter une autre.
error-malformed_json = Le corps de la requête n’est pas un objet JSON (ligne { $line }, colonne { $column }).
error-unreadable = Le formulaire n’a pas pu être lu. Actualisez la page et réessayez.

## Spans of time

duration-seconds = { $count ->
        [one] 1 seconde
       *[other] { $count } secondes
    }
duration-minutes = { $count ->
        [one] 1 minute
       *[other] { $count } minutes
    }
duration-hours = { $count ->
        [one] 1 heure
       *[other] { $count } heures
    }
ago-moments = à l’instant
ago-minutes = { $count ->
        [one] il y a 1 minute
       *[other] il y a { $count } minutes
    }
ago-hours = { $count ->
        [one] il y a 1 heure
       *[other] il y a { $count } heures
    }
ago-days = { $count ->
        [one] il y a 1 jour
       *[other] il y a { $count } jours
    }

## The page that describes the REST API

reference-title = API REST
reference-lead = Les corps de requête sont du JSON ou des formulaires, et un champ peut s’écrire en snake_case ou en camelCase. Chaque route répond aussi avec un préfixe de langue, comme /fr.
reference-download = Document OpenAPI
reference-signed-in = Jeton requis
reference-body = Corps
reference-reply = Réponse { $status }
reference-errors = Erreurs

## The local mailbox

mailbox-title = Boîte de réception locale
mailbox-lead = Aucun serveur SMTP n’est configuré, les e-mails restent donc ici. Toute personne connaissant l’adresse de cette page peut les lire.
mailbox-refresh = Actualiser
mailbox-empty = Aucun e-mail pour le moment. Créez un compte et son code s’affichera ici.
mailbox-to = À : { $address }
mailbox-hint = Ce site n’envoie pas encore d’e-mails. Le code se trouve dans la boîte de réception locale, dont le serveur a affiché l’adresse au démarrage.

## Mail. A code must stay the only six-digit word in its mail.

mail-code-note = Le code est valable { $duration }. Ne le communiquez à personne.
mail-link-note = Le lien est valable { $duration } et ne sert qu’une fois.
mail-activation-subject = Activez votre compte { $store }
mail-activation-heading = Confirmez votre adresse e-mail
mail-activation-intro = Saisissez ce code pour activer votre compte { $store }.
mail-activation-link = Saisir le code
mail-activation-outro = Si vous n’avez pas créé de compte, n’utilisez pas ce code. L’inscription expirera d’elle-même.
mail-already-registered-subject = Vous avez déjà un compte chez { $store }
mail-already-registered-heading = Vous avez déjà un compte
mail-already-registered-intro = Quelqu’un, peut-être vous, a tenté de s’inscrire chez { $store } avec cette adresse. Votre compte et son mot de passe restent inchangés. Si vous avez oublié ce dernier, choisissez « Mot de passe oublié » sur la page de connexion.
mail-already-registered-link = Se connecter
mail-already-registered-outro = Si ce n’était pas vous, vous n’avez rien à faire.
mail-welcome-subject = Bienvenue chez { $store }
mail-welcome-heading = Votre compte est prêt
mail-welcome-intro = Merci pour votre inscription chez { $store }. Vous pouvez vous connecter avec cette adresse e-mail.
mail-welcome-link = Se connecter
mail-welcome-outro = Nous ne vous demanderons jamais votre mot de passe par e-mail ni par téléphone.
mail-reset-subject = Réinitialisez votre mot de passe { $store }
mail-reset-heading = Réinitialisez votre mot de passe
mail-reset-intro = Saisissez ce code ou ouvrez le lien ci-dessous pour choisir un nouveau mot de passe.
mail-reset-link = Choisir un nouveau mot de passe
mail-reset-outro = Si vous n’êtes pas à l’origine de cette demande, ignorez ce message. Votre mot de passe reste inchangé.
mail-password-reset-subject = Votre mot de passe { $store } a été réinitialisé
mail-password-reset-heading = Votre mot de passe a été réinitialisé
mail-password-reset-intro = Votre compte { $store } a un nouveau mot de passe et tous les appareils ont été déconnectés.
mail-password-reset-link = Ce n’était pas moi
mail-password-reset-outro = Si ce n’était pas vous, sécurisez d’abord votre messagerie, puis réinitialisez à nouveau le mot de passe.
mail-password-changed-subject = Votre mot de passe { $store } a été modifié
mail-password-changed-heading = Votre mot de passe a été modifié
mail-password-changed-intro = Le mot de passe de votre compte { $store } a été modifié et vos autres appareils ont été déconnectés.
mail-password-changed-link = Ce n’était pas moi
mail-password-changed-outro = Si ce n’était pas vous, réinitialisez votre mot de passe dès maintenant.
mail-email-change-subject = Confirmez votre nouvelle adresse chez { $store }
mail-email-change-heading = Confirmez votre nouvelle adresse
mail-email-change-intro = Saisissez ce code sur la page de votre compte pour utiliser cette adresse chez { $store }.
mail-email-change-outro = Si vous n’êtes pas à l’origine de cette demande, ignorez ce message. Sans le code, rien ne change.
mail-email-in-use-subject = Cette adresse est déjà associée à un compte { $store }
mail-email-in-use-heading = Cette adresse est déjà utilisée
mail-email-in-use-intro = Quelqu’un, peut-être vous, a tenté d’associer un autre compte { $store } à cette adresse. Ce n’est pas possible tant qu’elle est liée à son propre compte.
mail-email-in-use-outro = Votre compte reste inchangé et vous n’avez rien à faire.
mail-email-changed-subject = Votre adresse e-mail chez { $store } a été modifiée
mail-email-changed-heading = Votre adresse e-mail a été modifiée
mail-email-changed-intro = Votre compte { $store } utilise désormais une autre adresse. Celle-ci ne permet plus de vous connecter et ne reçoit plus les e-mails du compte.
mail-email-changed-outro = Si ce n’était pas vous, quelqu’un connaît votre mot de passe. Veuillez contacter { $store } sans attendre.
mail-test-subject = E-mail de test envoyé par { $store }
mail-test-heading = L’envoi d’e-mails fonctionne
mail-test-intro = Ceci est un test. Les e-mails envoyés par { $store } arrivent bien à cette adresse.
mail-test-outro = Si ce message est arrivé dans les spams, vérifiez les enregistrements SPF et DKIM du domaine de l’expéditeur.

## Countries, from the Unicode CLDR 48 (Unicode License v3). One that is left out goes by its English name in ISO 3166.

country-AD = Andorre
country-AE = Émirats arabes unis
country-AF = Afghanistan
country-AG = Antigua-et-Barbuda
country-AI = Anguilla
country-AL = Albanie
country-AM = Arménie
country-AO = Angola
country-AQ = Antarctique
country-AR = Argentine
country-AS = Samoa américaines
country-AT = Autriche
country-AU = Australie
country-AW = Aruba
country-AX = Îles Åland
country-AZ = Azerbaïdjan
country-BA = Bosnie-Herzégovine
country-BB = Barbade
country-BD = Bangladesh
country-BE = Belgique
country-BF = Burkina Faso
country-BG = Bulgarie
country-BH = Bahreïn
country-BI = Burundi
country-BJ = Bénin
country-BL = Saint-Barthélemy
country-BM = Bermudes
country-BN = Brunei
country-BO = Bolivie
country-BQ = Pays-Bas caribéens
country-BR = Brésil
country-BS = Bahamas
country-BT = Bhoutan
country-BV = Île Bouvet
country-BW = Botswana
country-BY = Biélorussie
country-BZ = Belize
country-CA = Canada
country-CC = Îles Cocos
country-CD = Congo-Kinshasa
country-CF = République centrafricaine
country-CG = Congo-Brazzaville
country-CH = Suisse
country-CI = Côte d’Ivoire
country-CK = Îles Cook
country-CL = Chili
country-CM = Cameroun
country-CN = Chine
country-CO = Colombie
country-CR = Costa Rica
country-CU = Cuba
country-CV = Cap-Vert
country-CW = Curaçao
country-CX = Île Christmas
country-CY = Chypre
country-CZ = Tchéquie
country-DE = Allemagne
country-DJ = Djibouti
country-DK = Danemark
country-DM = Dominique
country-DO = République dominicaine
country-DZ = Algérie
country-EC = Équateur
country-EE = Estonie
country-EG = Égypte
country-EH = Sahara occidental
country-ER = Érythrée
country-ES = Espagne
country-ET = Éthiopie
country-FI = Finlande
country-FJ = Fidji
country-FK = Îles Malouines
country-FM = Micronésie
country-FO = Îles Féroé
country-FR = France
country-GA = Gabon
country-GB = Royaume-Uni
country-GD = Grenade
country-GE = Géorgie
country-GF = Guyane française
country-GG = Guernesey
country-GH = Ghana
country-GI = Gibraltar
country-GL = Groenland
country-GM = Gambie
country-GN = Guinée
country-GP = Guadeloupe
country-GQ = Guinée équatoriale
country-GR = Grèce
country-GS = Géorgie du Sud-et-les Îles Sandwich du Sud
country-GT = Guatemala
country-GU = Guam
country-GW = Guinée-Bissau
country-GY = Guyana
country-HK = Hong Kong
country-HM = Îles Heard-et-MacDonald
country-HN = Honduras
country-HR = Croatie
country-HT = Haïti
country-HU = Hongrie
country-ID = Indonésie
country-IE = Irlande
country-IL = Israël
country-IM = Île de Man
country-IN = Inde
country-IO = Territoire britannique de l’océan Indien
country-IQ = Irak
country-IR = Iran
country-IS = Islande
country-IT = Italie
country-JE = Jersey
country-JM = Jamaïque
country-JO = Jordanie
country-JP = Japon
country-KE = Kenya
country-KG = Kirghizstan
country-KH = Cambodge
country-KI = Kiribati
country-KM = Comores
country-KN = Saint-Christophe-et-Niévès
country-KP = Corée du Nord
country-KR = Corée du Sud
country-KW = Koweït
country-KY = Îles Caïmans
country-KZ = Kazakhstan
country-LA = Laos
country-LB = Liban
country-LC = Sainte-Lucie
country-LI = Liechtenstein
country-LK = Sri Lanka
country-LR = Liberia
country-LS = Lesotho
country-LT = Lituanie
country-LU = Luxembourg
country-LV = Lettonie
country-LY = Libye
country-MA = Maroc
country-MC = Monaco
country-MD = Moldavie
country-ME = Monténégro
country-MF = Saint-Martin
country-MG = Madagascar
country-MH = Îles Marshall
country-MK = Macédoine du Nord
country-ML = Mali
country-MM = Myanmar (Birmanie)
country-MN = Mongolie
country-MO = Macao
country-MP = Îles Mariannes du Nord
country-MQ = Martinique
country-MR = Mauritanie
country-MS = Montserrat
country-MT = Malte
country-MU = Maurice
country-MV = Maldives
country-MW = Malawi
country-MX = Mexique
country-MY = Malaisie
country-MZ = Mozambique
country-NA = Namibie
country-NC = Nouvelle-Calédonie
country-NE = Niger
country-NF = Île Norfolk
country-NG = Nigeria
country-NI = Nicaragua
country-NL = Pays-Bas
country-NO = Norvège
country-NP = Népal
country-NR = Nauru
country-NU = Niue
country-NZ = Nouvelle-Zélande
country-OM = Oman
country-PA = Panama
country-PE = Pérou
country-PF = Polynésie française
country-PG = Papouasie-Nouvelle-Guinée
country-PH = Philippines
country-PK = Pakistan
country-PL = Pologne
country-PM = Saint-Pierre-et-Miquelon
country-PN = Îles Pitcairn
country-PR = Porto Rico
country-PS = Palestine
country-PT = Portugal
country-PW = Palaos
country-PY = Paraguay
country-QA = Qatar
country-RE = La Réunion
country-RO = Roumanie
country-RS = Serbie
country-RU = Russie
country-RW = Rwanda
country-SA = Arabie saoudite
country-SB = Îles Salomon
country-SC = Seychelles
country-SD = Soudan
country-SE = Suède
country-SG = Singapour
country-SH = Sainte-Hélène
country-SI = Slovénie
country-SJ = Svalbard et Jan Mayen
country-SK = Slovaquie
country-SL = Sierra Leone
country-SM = Saint-Marin
country-SN = Sénégal
country-SO = Somalie
country-SR = Suriname
country-SS = Soudan du Sud
country-ST = Sao Tomé-et-Principe
country-SV = Salvador
country-SX = Saint-Martin (partie néerlandaise)
country-SY = Syrie
country-SZ = Eswatini
country-TC = Îles Turques-et-Caïques
country-TD = Tchad
country-TF = Terres australes françaises
country-TG = Togo
country-TH = Thaïlande
country-TJ = Tadjikistan
country-TK = Tokelau
country-TL = Timor oriental
country-TM = Turkménistan
country-TN = Tunisie
country-TO = Tonga
country-TR = Turquie
country-TT = Trinité-et-Tobago
country-TV = Tuvalu
country-TW = Taïwan
country-TZ = Tanzanie
country-UA = Ukraine
country-UG = Ouganda
country-UM = Îles mineures éloignées des États-Unis
country-US = États-Unis
country-UY = Uruguay
country-UZ = Ouzbékistan
country-VA = État de la Cité du Vatican
country-VC = Saint-Vincent-et-les Grenadines
country-VE = Venezuela
country-VG = Îles Vierges britanniques
country-VI = Îles Vierges des États-Unis
country-VN = Viêt Nam
country-VU = Vanuatu
country-WF = Wallis-et-Futuna
country-WS = Samoa
country-YE = Yémen
country-YT = Mayotte
country-ZA = Afrique du Sud
country-ZM = Zambie
country-ZW = Zimbabwe
