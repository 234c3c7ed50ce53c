# Model-written, and not reviewed by a native speaker.
language-name = Ελληνικά

## Around every page

nav-account = Λογαριασμός
nav-panels = Σύνδεση ή δημιουργία λογαριασμού
sign-out = Αποσύνδεση
sign-out-question = Θέλετε να αποσυνδεθείτε από το { $store };
nav-languages = Γλώσσα
back-to-shop = Επιστροφή στο { $store }
go-home = Μετάβαση στην αρχική σελίδα
error-title = Κάτι πήγε στραβά
not-found-title = Η σελίδα δεν βρέθηκε

## Home

home-title = Καλώς ήρθατε
home-heading = Καλώς ήρθατε στο { $store }
home-lead = Συνδεθείτε για να ολοκληρώνετε πιο γρήγορα τις αγορές σας και να έχετε τα στοιχεία σας συγκεντρωμένα.
home-member-heading = Γεια σας, { $name }
home-member-lead = Έχετε συνδεθεί.
home-to-profile = Διαχείριση λογαριασμού

## Fields

field-login-name = Email ή όνομα χρήστη
field-username = Όνομα χρήστη
field-email = Email
field-first-name = Όνομα
field-last-name = Επώνυμο
field-password = Κωδικός πρόσβασης
field-current-password = Τρέχων κωδικός πρόσβασης
field-new-password = Νέος κωδικός πρόσβασης
field-confirmation = Επανάληψη κωδικού πρόσβασης
field-code = Εξαψήφιο PIN
field-new-email = Νέο email
field-phone = Τηλέφωνο
field-date-of-birth = Ημερομηνία γέννησης
field-gender = Φύλο
field-tax-number = ΑΦΜ
field-language = Γλώσσα
field-avatar = Επιλέξτε φωτογραφία
field-country = Χώρα
field-company = Εταιρεία
field-street = Οδός και αριθμός
field-street-2 = Γραμμή διεύθυνσης 2
field-street-3 = Γραμμή διεύθυνσης 3
field-street-4 = Γραμμή διεύθυνσης 4
field-city = Πόλη
field-region = Νομός ή περιφέρεια
field-postcode = Ταχυδρομικός κώδικας
field-vat-id = Αριθμός ΦΠΑ
field-default-billing = Χρήση ως διεύθυνση χρέωσης
field-default-shipping = Χρήση ως διεύθυνση αποστολής
field-subject = Θέμα
field-message = Μήνυμα
field-reply = Η απάντησή σας
field-optional = (προαιρετικό)
choice-blank = Επιλέξτε…
password-show = Εμφάνιση κωδικού πρόσβασης
password-hide = Απόκρυψη κωδικού πρόσβασης
confirmation-matches = Οι κωδικοί πρόσβασης ταιριάζουν.
confirmation-pending = Οι κωδικοί πρόσβασης δεν ταιριάζουν ακόμη.
strength-weak = Αδύναμος
strength-fair = Μέτριος
strength-good = Καλός
strength-strong = Ισχυρός

check-met = , εντάξει
check-username_length = { $min }–{ $max } χαρακτήρες
check-username_characters = Γράμματα, ψηφία, έως { $max } από - _ .
check-password_too_short = { $min }+ χαρακτήρες
check-password_needs_lowercase = Πεζό γράμμα
check-password_needs_uppercase = Κεφαλαίο γράμμα
check-password_needs_digit = Ένα ψηφίο
check-password_needs_symbol = Ένα σύμβολο

## The panels

return-to-sign-in = Επιστροφή στη σύνδεση
login-tab = Σύνδεση
login-heading = Καλώς ήρθατε ξανά
login-lead = Συνδεθείτε στον λογαριασμό σας στο { $store }.
login-submit = Σύνδεση
login-forgot = Ξεχάσατε τον κωδικό;
register-tab = Εγγραφή
register-heading = Δημιουργήστε λογαριασμό
register-lead = Χρειάζεται περίπου ένα λεπτό.
register-submit = Δημιουργία λογαριασμού
activation-heading = Ελέγξτε το email σας
activation-lead = Στείλαμε μήνυμα στο { $email }. Εισαγάγετε το PIN που περιέχει για να ενεργοποιήσετε τον λογαριασμό σας.
activation-submit = Ενεργοποίηση
code-lead-anonymous = Εισαγάγετε το email σας και το PIN που στείλαμε σε αυτό.
code-other-address = Χρήση άλλου email
code-resend = Αποστολή νέου PIN
forgot-heading = Επαναφορά κωδικού πρόσβασης
forgot-lead = Εισαγάγετε το email σας και θα σας στείλουμε ένα PIN και έναν σύνδεσμο.
forgot-submit = Αποστολή PIN
reset-code-heading = Εισαγάγετε το PIN επαναφοράς
reset-code-lead = Αν υπάρχει λογαριασμός με το { $email }, στείλαμε εκεί ένα PIN και έναν σύνδεσμο. Χρησιμοποιήστε ένα από τα δύο.
reset-code-submit = Συνέχεια
reset-heading = Επιλέξτε νέο κωδικό πρόσβασης
reset-lead = Για το { $email }. Με την αποθήκευση θα αποσυνδεθείτε από όλες τις συσκευές.
reset-submit = Αποθήκευση κωδικού
reset-expired-heading = Το αίτημα επαναφοράς έληξε
reset-expired-lead = Ο σύνδεσμος ή το PIN επαναφοράς ισχύει μία φορά, για λίγη ώρα και μόνο για το πιο πρόσφατο αίτημα.
reset-expired-again = Νέο αίτημα

## Profile

nav-profile = Ο λογαριασμός σας
nav-sections = Ενότητες του λογαριασμού σας
section-details = Στοιχεία
section-addresses = Διευθύνσεις
section-messages = Μηνύματα
section-password = Κωδικός
section-email = Email
section-devices = Συσκευές
section-data = Δεδομένα
cancel = Ακύρωση

details-heading = Τα στοιχεία σας
details-username = Όνομα χρήστη: { $name }
details-group = Ομάδα πελατών: { $name }
details-submit = Αποθήκευση στοιχείων
gender-unsaid = Προτιμώ να μην απαντήσω
gender-female = Γυναίκα
gender-male = Άνδρας
gender-other = Άλλο
language-automatic = Αυτόματη επιλογή
avatar-heading = Φωτογραφία
avatar-lead = JPEG, PNG, GIF ή WebP, έως { $max } MB. Κρατάμε μια τετράγωνη μικρογραφία και αφαιρούμε τα δεδομένα τοποθεσίας.
avatar-alt = Η φωτογραφία σας
avatar-submit = Ανέβασμα φωτογραφίας
avatar-remove = Αφαίρεση φωτογραφίας

password-heading = Αλλαγή κωδικού πρόσβασης
password-lead = Θα αποσυνδεθείτε από τις άλλες συσκευές σας.
password-submit = Αλλαγή κωδικού
password-none = Ο λογαριασμός σας δεν έχει ακόμη κωδικό πρόσβασης. Θα σας στείλουμε email για να τον ορίσετε.
password-set = Ορισμός κωδικού

email-heading = Αλλαγή διεύθυνσης email
email-lead = Τώρα χρησιμοποιείτε το { $email }. Η αλλαγή θα ισχύσει μόλις εισαγάγετε το PIN που θα στείλουμε στη νέα διεύθυνση.
email-submit = Αποστολή PIN
email-pending-heading = Επιβεβαιώστε το νέο σας email
email-pending-lead = Στείλαμε μήνυμα στο { $email }. Εισαγάγετε το PIN που περιέχει για να ολοκληρώσετε την αλλαγή.
email-lapsed-lead = Το αίτημα αλλαγής έληξε. Ακυρώστε το και ξεκινήστε από την αρχή.
email-confirm = Επιβεβαίωση email
email-cancel = Ακύρωση αλλαγής

addresses-heading = Οι διευθύνσεις σας
addresses-empty = Δεν υπάρχουν διευθύνσεις ακόμη
addresses-empty-lead = Αποθηκεύστε μία τώρα, για να μην την πληκτρολογείτε στο ταμείο.
address-add = Προσθήκη διεύθυνσης
address-edit = Επεξεργασία
address-new-heading = Νέα διεύθυνση
address-edit-heading = Επεξεργασία διεύθυνσης
address-submit = Αποθήκευση διεύθυνσης
address-default-billing = Χρέωση
address-default-shipping = Αποστολή
address-vat-id = Αριθμός ΦΠΑ { $id }
address-delete = Διαγραφή αυτής της διεύθυνσης
address-delete-question = Θα αφαιρεθεί οριστικά από το βιβλίο διευθύνσεών σας.
address-delete-submit = Διαγραφή διεύθυνσης
vat-not_checked = Δεν έχει ελεγχθεί ακόμη
vat-valid = Έγκυρος
vat-invalid = Μη έγκυρος

threads-heading = Οι συνομιλίες σας
threads-all = Όλες οι συνομιλίες
thread-answered = Απαντήθηκε
thread-waiting = Αναμένεται απάντηση
thread-new-heading = Γράψτε στο { $store }
thread-new-lead = Η απάντηση θα εμφανιστεί εδώ. Μη στέλνετε ποτέ κωδικό πρόσβασης ή αριθμό κάρτας.
message-from-you = Εσείς
message-submit = Αποστολή μηνύματος

devices-heading = Πού έχετε συνδεθεί
devices-end-others = Αποσύνδεση των άλλων συσκευών
device-name = { $browser } σε { $system }
device-unknown = Άγνωστη συσκευή
device-this = Αυτή η συσκευή
events-heading = Πρόσφατα συμβάντα ασφαλείας
event-customer-activated = Ενεργοποίηση λογαριασμού
event-customer-signed_in = Σύνδεση
event-customer-sign_in_failed = Εισαγωγή λάθος κωδικού πρόσβασης
event-customer-signed_out = Αποσύνδεση
event-customer-sessions_ended = Αποσύνδεση άλλης συσκευής
event-customer-reset_requested = Αίτημα επαναφοράς κωδικού πρόσβασης
event-customer-password_changed = Αλλαγή κωδικού πρόσβασης
event-customer-email_changed = Αλλαγή διεύθυνσης email
event-customer-exported = Λήψη δεδομένων

export-heading = Λήψη των δεδομένων σας
export-lead = Ένα αρχείο JSON με τα στοιχεία, τη φωτογραφία, τις διευθύνσεις, τα μηνύματα, τις συσκευές και το ιστορικό του λογαριασμού σας.
export-submit = Λήψη
delete-heading = Διαγραφή του λογαριασμού σας
delete-question = Τα στοιχεία, η φωτογραφία, οι διευθύνσεις και τα μηνύματά σας θα διαγραφούν και όλες οι συσκευές θα αποσυνδεθούν. Η ενέργεια δεν αναιρείται. Το κατάστημα ενδέχεται να υποχρεούται να τηρεί αρχείο των παραγγελιών σας.
delete-submit = Διαγραφή λογαριασμού

## Notices

notice-not-activated = Ο λογαριασμός σας δεν έχει ενεργοποιηθεί ακόμη. Χρησιμοποιήστε το πιο πρόσφατο PIN που σας στείλαμε.
notice-code-sent = Αν εκκρεμεί PIN για αυτό το email, θα λάβετε σύντομα ένα νέο.
notice-activated = Ο λογαριασμός σας είναι έτοιμος. Συνδεθείτε για να συνεχίσετε.
notice-choose-password = Το email σας επιβεβαιώθηκε. Επειδή έγιναν περισσότερες από μία εγγραφές με αυτό, επιλέξτε ξανά τον κωδικό πρόσβασής σας.
notice-password-reset = Ο κωδικός πρόσβασής σας αποθηκεύτηκε. Συνδεθείτε τώρα με αυτόν.
notice-reset-expired = Το αίτημα επαναφοράς έληξε ή έχει ήδη χρησιμοποιηθεί. Υποβάλετε νέο αίτημα.
notice-session-ended = Η σύνδεσή σας έληξε. Συνδεθείτε ξανά.
notice-signed-out = Αποσυνδεθήκατε.
notice-details-saved = Τα στοιχεία σας αποθηκεύτηκαν.
notice-password-changed = Ο κωδικός πρόσβασής σας άλλαξε και οι άλλες συσκευές σας αποσυνδέθηκαν.
notice-email-changed = Η διεύθυνση email σας άλλαξε.
notice-avatar-saved = Η φωτογραφία σας αποθηκεύτηκε.
notice-avatar-removed = Η φωτογραφία σας αφαιρέθηκε.
notice-address-saved = Η διεύθυνση αποθηκεύτηκε.
notice-address-deleted = Η διεύθυνση διαγράφηκε.
notice-message-sent = Το μήνυμά σας στάλθηκε.
notice-device-signed-out = Η συσκευή αποσυνδέθηκε.
notice-others-signed-out = Οι άλλες συσκευές σας αποσυνδέθηκαν.
notice-account-deleted = Ο λογαριασμός σας διαγράφηκε.

## Messages of the APIs

api-signed-in = Έχετε συνδεθεί.
api-registered = Ελέγξτε το email σας για το επόμενο βήμα.
api-reset-requested = Αν υπάρχει λογαριασμός με αυτό το email, στείλαμε εκεί ένα PIN και έναν σύνδεσμο.
api-email-requested = Εισαγάγετε το PIN που στείλαμε στη νέα διεύθυνση.
api-email-cancelled = Η αλλαγή email ακυρώθηκε.
api-code-accepted = Το PIN είναι σωστό. Επιλέξτε νέο κωδικό πρόσβασης.

## What is wrong with a field

problem-required = Συμπληρώστε αυτό το πεδίο.
problem-not_text = Η τιμή πρέπει να είναι κείμενο (συμβολοσειρά JSON).
problem-not_an_object = Η τιμή πρέπει να είναι αντικείμενο.
problem-not_a_switch = Η τιμή πρέπει να είναι true ή false.
problem-too_many_lines = Χρησιμοποιήστε έως { $max } γραμμές.
problem-invalid_reset_token = { error-invalid_reset_token }
problem-too_long = Χρησιμοποιήστε έως { $max } χαρακτήρες.
problem-control_character = Αφαιρέστε τους κρυφούς χαρακτήρες ελέγχου, όπως tab ή αλλαγές γραμμής.
problem-email_malformed = Εισαγάγετε μια διεύθυνση της μορφής name@example.com.
problem-email_not_ascii = Δεν μπορούμε να στείλουμε email σε διεύθυνση με τόνους ή μη λατινικά γράμματα πριν από το @.
problem-email_taken = Υπάρχει ήδη λογαριασμός με αυτό το email.
problem-username_length = Χρησιμοποιήστε από { $min } έως { $max } χαρακτήρες.
problem-username_characters = Χρησιμοποιήστε γράμματα, ψηφία και έως { $max } από τα σύμβολα - _ .
problem-username_taken = Αυτό το όνομα χρήστη χρησιμοποιείται ήδη.
problem-password_too_short = Χρησιμοποιήστε τουλάχιστον { $min } χαρακτήρες.
problem-password_needs_lowercase = Προσθέστε ένα πεζό γράμμα.
problem-password_needs_uppercase = Προσθέστε ένα κεφαλαίο γράμμα.
problem-password_needs_digit = Προσθέστε ένα ψηφίο.
problem-password_needs_symbol = Προσθέστε ένα σύμβολο, όπως ! ή κενό.
problem-password_well_known = Αυτός ο κωδικός πρόσβασης είναι πολύ συνηθισμένος. Επιλέξτε άλλον.
problem-password_unchanged = Επιλέξτε κωδικό πρόσβασης διαφορετικό από τον τρέχοντα.
problem-password_wrong = Αυτός δεν είναι ο τρέχων κωδικός πρόσβασής σας.
problem-confirmation_differs = Οι κωδικοί πρόσβασης δεν ταιριάζουν.
problem-code_malformed = Εισαγάγετε τα έξι ψηφία από το email.
problem-code_wrong = Το PIN είναι λάθος ή έχει λήξει.
problem-email_unchanged = Αυτό είναι ήδη το email σας.
problem-phone_malformed = Εισαγάγετε έναν αριθμό τηλεφώνου με ψηφία.
problem-date_malformed = Εισαγάγετε μια έγκυρη ημερομηνία, π.χ. 1990-12-31.
problem-date_out_of_range = Εισαγάγετε μια ημερομηνία από το 1900 έως σήμερα.
problem-unknown_choice = Επιλέξτε μία από τις τιμές της λίστας.
problem-country_unknown = Επιλέξτε χώρα από τη λίστα.
problem-region_unknown = Αυτή η περιοχή δεν ανήκει στη χώρα που επιλέξατε.
problem-file_missing = Επιλέξτε ένα αρχείο.
problem-file_too_large = Το αρχείο είναι μεγαλύτερο από { $max } MB.
problem-not_an_image = Το αρχείο δεν είναι εικόνα JPEG, PNG, GIF ή WebP.
problem-image_damaged = Η φωτογραφία είναι κατεστραμμένη και δεν μπορεί να διαβαστεί.
problem-too_many_pixels = Η φωτογραφία έχει πάνω από { $max } megapixel. Επιλέξτε μια μικρότερη.

## What is wrong with a request

error-invalid = Κάτι στη φόρμα δεν είναι σωστό. Ελέγξτε την ξανά.
error-wrong_credentials = Το όνομα και ο κωδικός πρόσβασης δεν ταιριάζουν. Δοκιμάστε ξανά.
error-not_activated = Ο λογαριασμός δεν έχει ενεργοποιηθεί ακόμη. Θα βρείτε το PIN στο email σας.
error-not_signed_in = Παρακαλούμε συνδεθείτε.
error-invalid_reset_token = Το αίτημα επαναφοράς έληξε ή έχει ήδη χρησιμοποιηθεί. Υποβάλετε νέο αίτημα.
error-too_many_attempts = Πάρα πολλές προσπάθειες. Δοκιμάστε ξανά σε { $wait }.
error-locked = Πάρα πολλές αποτυχημένες προσπάθειες σύνδεσης. Δοκιμάστε ξανά σε { $wait } ή κάντε επαναφορά του κωδικού πρόσβασης για να συνδεθείτε τώρα.
error-codes_stopped = Πάρα πολλά λανθασμένα PIN. Δοκιμάστε ξανά σε { $wait } ή επιλέξτε «Ξεχάσατε τον κωδικό;» και ανοίξτε τον σύνδεσμο στο email που θα λάβετε.
error-busy = Υπάρχει μεγάλος φόρτος αυτή τη στιγμή. Δοκιμάστε ξανά σε { $wait }.
error-unavailable = Οι λογαριασμοί δεν είναι διαθέσιμοι αυτή τη στιγμή. Δοκιμάστε ξανά σε { $wait }.
error-internal = Κάτι πήγε στραβά από την πλευρά μας. Δοκιμάστε ξανά.
error-unreachable = Δεν ήταν δυνατή η επικοινωνία με τον διακομιστή. Ελέγξτε τη σύνδεσή σας και δοκιμάστε ξανά.
error-cross_site = Το αίτημα προήλθε από άλλον ιστότοπο, γι’ αυτό το απορρίψαμε.
error-wrong_nonce = Μαζί με το cookie, στείλτε το nonce της σύνδεσης ως X-WP-Nonce.
error-not_found = Δεν υπάρχει τίποτα σε αυτή τη διεύθυνση.
error-method_not_allowed = Αυτή η διεύθυνση δεν δέχεται τη συγκεκριμένη μέθοδο HTTP.
error-too_large = Το αίτημα είναι πολύ μεγάλο. Το όριο είναι { $kib } KiB.
error-incomplete = Το αίτημα δεν έφτασε ολόκληρο. Δοκιμάστε ξανά.
error-not_json = Στείλτε JSON, με Content-Type: application/json.
error-not_json_or_form = Στείλτε JSON ή φόρμα, με το αντίστοιχο Content-Type.
error-invalid_refresh_token = Αυτό το refresh token δεν ισχύει πλέον. Συνδεθείτε ξανά.
error-refused_by_shop = Το κατάστημα δεν μπορεί να δεχτεί αυτά τα στοιχεία.
error-shop_unreachable = Δεν μπορέσαμε να το επιβεβαιώσουμε με το κατάστημα. Δοκιμάστε ξανά σε { $wait }.
error-not_multipart = Στείλτε το αρχείο ως multipart/form-data, στο πεδίο «avatar».
error-address_book_full = Το βιβλίο διευθύνσεών σας είναι γεμάτο ({ $max }). Διαγράψτε μια διεύθυνση για να προσθέσετε άλλη.
error-malformed_json = Το σώμα του αιτήματος δεν είναι αντικείμενο JSON (γραμμή { $line }, στήλη { $column }).
error-unreadable = Δεν ήταν δυνατή η ανάγνωση της φόρμας. Ανανεώστε τη σελίδα και δοκιμάστε ξανά.

## Spans of time

duration-seconds = { $count ->
        [one] 1 δευτερόλεπτο
       *[other] { $count } δευτερόλεπτα
    }
duration-minutes = { $count ->
        [one] 1 λεπτό
       *[other] { $count } λεπτά
    }
duration-hours = { $count ->
        [one] 1 ώρα
       *[other] { $count } ώρες
    }
ago-moments = μόλις τώρα
ago-minutes = { $count ->
        [one] πριν από 1 λεπτό
       *[other] πριν από { $count } λεπτά
    }
ago-hours = { $count ->
        [one] πριν από 1 ώρα
       *[other] πριν από { $count } ώρες
    }
ago-days = { $count ->
        [one] πριν από 1 ημέρα
       *[other] πριν από { $count } ημέρες
    }

## The page that describes the REST API

reference-title = REST API
reference-lead = Το σώμα των αιτημάτων είναι JSON ή φόρμα και τα πεδία γράφονται σε snake_case ή camelCase. Κάθε διαδρομή απαντά και με πρόθεμα γλώσσας, όπως /fr.
reference-download = Έγγραφο OpenAPI
reference-signed-in = Απαιτεί token
reference-body = Σώμα
reference-reply = Απόκριση { $status }
reference-errors = Σφάλματα

## The local mailbox

mailbox-title = Τοπικό γραμματοκιβώτιο
mailbox-lead = Δεν έχει οριστεί διακομιστής SMTP, οπότε τα email μένουν εδώ. Όποιος έχει τη διεύθυνση αυτής της σελίδας μπορεί να τα διαβάσει.
mailbox-refresh = Ανανέωση
mailbox-empty = Δεν υπάρχουν email ακόμη. Δημιουργήστε λογαριασμό και το PIN του θα εμφανιστεί εδώ.
mailbox-to = Προς { $address }
mailbox-hint = Αυτός ο ιστότοπος δεν στέλνει ακόμη email. Το PIN βρίσκεται στο τοπικό γραμματοκιβώτιο, τη διεύθυνση του οποίου εμφάνισε ο διακομιστής κατά την εκκίνηση.

## Mail. A code must stay the only six-digit word in its mail.

mail-code-note = Το PIN ισχύει για { $duration }. Μην το δώσετε ποτέ σε κανέναν.
mail-link-note = Ο σύνδεσμος λειτουργεί μία φορά και ισχύει για { $duration }.
mail-activation-subject = Ενεργοποιήστε τον λογαριασμό σας στο { $store }
mail-activation-heading = Επιβεβαιώστε το email σας
mail-activation-intro = Εισαγάγετε αυτό το PIN για να ενεργοποιήσετε τον λογαριασμό σας στο { $store }.
mail-activation-link = Εισαγωγή PIN
mail-activation-outro = Αν δεν δημιουργήσατε εσείς λογαριασμό, μη χρησιμοποιήσετε το PIN. Η εγγραφή θα λήξει αυτόματα.
mail-already-registered-subject = Έχετε ήδη λογαριασμό στο { $store }
mail-already-registered-heading = Έχετε ήδη λογαριασμό
mail-already-registered-intro = Κάποιος, ίσως εσείς, προσπάθησε να εγγραφεί στο { $store } με αυτό το email. Ο λογαριασμός και ο κωδικός πρόσβασής σας δεν άλλαξαν. Αν δεν θυμάστε τον κωδικό πρόσβασης, επιλέξτε «Ξεχάσατε τον κωδικό;» στη σελίδα σύνδεσης.
mail-already-registered-link = Σύνδεση
mail-already-registered-outro = Αν δεν ήσασταν εσείς, δεν χρειάζεται να κάνετε κάτι.
mail-welcome-subject = Καλώς ήρθατε στο { $store }
mail-welcome-heading = Ο λογαριασμός σας είναι έτοιμος
mail-welcome-intro = Ευχαριστούμε για την εγγραφή σας στο { $store }. Μπορείτε να συνδέεστε με αυτή τη διεύθυνση email.
mail-welcome-link = Σύνδεση
mail-welcome-outro = Δεν θα σας ζητήσουμε ποτέ τον κωδικό πρόσβασής σας μέσω email ή τηλεφώνου.
mail-reset-subject = Επαναφορά του κωδικού πρόσβασής σας στο { $store }
mail-reset-heading = Επαναφορά κωδικού πρόσβασης
mail-reset-intro = Εισαγάγετε αυτό το PIN ή ανοίξτε τον παρακάτω σύνδεσμο για να επιλέξετε νέο κωδικό πρόσβασης.
mail-reset-link = Επιλογή νέου κωδικού
mail-reset-outro = Αν δεν το ζητήσατε εσείς, αγνοήστε αυτό το μήνυμα. Ο κωδικός πρόσβασής σας παραμένει ίδιος.
mail-password-reset-subject = Έγινε επαναφορά του κωδικού πρόσβασής σας στο { $store }
mail-password-reset-heading = Έγινε επαναφορά του κωδικού πρόσβασής σας
mail-password-reset-intro = Ο λογαριασμός σας στο { $store } έχει νέο κωδικό πρόσβασης και όλες οι συσκευές αποσυνδέθηκαν.
mail-password-reset-link = Δεν ήμουν εγώ
mail-password-reset-outro = Αν δεν το κάνατε εσείς, προστατέψτε πρώτα τον λογαριασμό email σας και μετά κάντε ξανά επαναφορά του κωδικού πρόσβασης.
mail-password-changed-subject = Ο κωδικός πρόσβασής σας στο { $store } άλλαξε
mail-password-changed-heading = Ο κωδικός πρόσβασής σας άλλαξε
mail-password-changed-intro = Ο κωδικός πρόσβασης του λογαριασμού σας στο { $store } άλλαξε και οι άλλες συσκευές σας αποσυνδέθηκαν.
mail-password-changed-link = Δεν ήμουν εγώ
mail-password-changed-outro = Αν δεν το κάνατε εσείς, κάντε αμέσως επαναφορά του κωδικού πρόσβασής σας.
mail-email-change-subject = Επιβεβαιώστε το νέο σας email στο { $store }
mail-email-change-heading = Επιβεβαιώστε το νέο σας email
mail-email-change-intro = Εισαγάγετε αυτό το PIN στη σελίδα του λογαριασμού σας για να χρησιμοποιείτε αυτό το email στο { $store }.
mail-email-change-outro = Αν δεν το ζητήσατε εσείς, αγνοήστε αυτό το μήνυμα. Χωρίς το PIN δεν αλλάζει τίποτα.
mail-email-in-use-subject = Υπάρχει ήδη λογαριασμός με αυτό το email στο { $store }
mail-email-in-use-heading = Αυτό το email χρησιμοποιείται ήδη
mail-email-in-use-intro = Κάποιος, ίσως εσείς, προσπάθησε να δηλώσει αυτό το email σε άλλον λογαριασμό στο { $store }. Αυτό δεν είναι δυνατό όσο το email έχει δικό του λογαριασμό.
mail-email-in-use-outro = Ο λογαριασμός σας δεν άλλαξε και δεν χρειάζεται να κάνετε κάτι.
mail-email-changed-subject = Η διεύθυνση email σας στο { $store } άλλαξε
mail-email-changed-heading = Η διεύθυνση email σας άλλαξε
mail-email-changed-intro = Ο λογαριασμός σας στο { $store } χρησιμοποιεί πλέον άλλο email. Με αυτήν εδώ τη διεύθυνση δεν μπορείτε πια να συνδέεστε ούτε να λαμβάνετε τα μηνύματά του.
mail-email-changed-outro = Αν δεν το κάνατε εσείς, κάποιος γνωρίζει τον κωδικό πρόσβασής σας. Επικοινωνήστε αμέσως με το { $store }.
mail-test-subject = Δοκιμαστικό email από το { $store }
mail-test-heading = Η αποστολή email λειτουργεί
mail-test-intro = Αυτή είναι μια δοκιμή. Τα email από το { $store } φτάνουν σε αυτή τη διεύθυνση.
mail-test-outro = Αν το μήνυμα κατέληξε στα ανεπιθύμητα, ελέγξτε τις εγγραφές SPF και DKIM του domain του αποστολέα.

## Countries, from the Unicode CLDR 48 (Unicode License v3). One that is left out goes by its English name in ISO 3166.

country-AD = Ανδόρα
country-AE = Ηνωμένα Αραβικά Εμιράτα
country-AF = Αφγανιστάν
country-AG = Αντίγκουα και Μπαρμπούντα
country-AI = Ανγκουίλα
country-AL = Αλβανία
country-AM = Αρμενία
country-AO = Αγκόλα
country-AQ = Ανταρκτική
country-AR = Αργεντινή
country-AS = Αμερικανική Σαμόα
country-AT = Αυστρία
country-AU = Αυστραλία
country-AW = Αρούμπα
country-AX = Νήσοι Όλαντ
country-AZ = Αζερμπαϊτζάν
country-BA = Βοσνία - Ερζεγοβίνη
country-BB = Μπαρμπέιντος
country-BD = Μπανγκλαντές
country-BE = Βέλγιο
country-BF = Μπουρκίνα Φάσο
country-BG = Βουλγαρία
country-BH = Μπαχρέιν
country-BI = Μπουρούντι
country-BJ = Μπενίν
country-BL = Άγιος Βαρθολομαίος
country-BM = Βερμούδες
country-BN = Μπρουνέι
country-BO = Βολιβία
country-BQ = Ολλανδία Καραϊβικής
country-BR = Βραζιλία
country-BS = Μπαχάμες
country-BT = Μπουτάν
country-BV = Νήσος Μπουβέ
country-BW = Μποτσουάνα
country-BY = Λευκορωσία
country-BZ = Μπελίζ
country-CA = Καναδάς
country-CC = Νήσοι Κόκος (Κίλινγκ)
country-CD = Κονγκό - Κινσάσα
country-CF = Κεντροαφρικανική Δημοκρατία
country-CG = Κονγκό - Μπραζαβίλ
country-CH = Ελβετία
country-CI = Ακτή Ελεφαντοστού
country-CK = Νήσοι Κουκ
country-CL = Χιλή
country-CM = Καμερούν
country-CN = Κίνα
country-CO = Κολομβία
country-CR = Κόστα Ρίκα
country-CU = Κούβα
country-CV = Πράσινο Ακρωτήριο
country-CW = Κουρασάο
country-CX = Νήσος των Χριστουγέννων
country-CY = Κύπρος
country-CZ = Τσεχία
country-DE = Γερμανία
country-DJ = Τζιμπουτί
country-DK = Δανία
country-DM = Ντομίνικα
country-DO = Δομινικανή Δημοκρατία
country-DZ = Αλγερία
country-EC = Ισημερινός
country-EE = Εσθονία
country-EG = Αίγυπτος
country-EH = Δυτική Σαχάρα
country-ER = Ερυθραία
country-ES = Ισπανία
country-ET = Αιθιοπία
country-FI = Φινλανδία
country-FJ = Φίτζι
country-FK = Νήσοι Φόκλαντ
country-FM = Μικρονησία
country-FO = Νήσοι Φερόες
country-FR = Γαλλία
country-GA = Γκαμπόν
country-GB = Ηνωμένο Βασίλειο
country-GD = Γρενάδα
country-GE = Γεωργία
country-GF = Γαλλική Γουιάνα
country-GG = Γκέρνζι
country-GH = Γκάνα
country-GI = Γιβραλτάρ
country-GL = Γροιλανδία
country-GM = Γκάμπια
country-GN = Γουινέα
country-GP = Γουαδελούπη
country-GQ = Ισημερινή Γουινέα
country-GR = Ελλάδα
country-GS = Νήσοι Νότια Γεωργία και Νότιες Σάντουιτς
country-GT = Γουατεμάλα
country-GU = Γκουάμ
country-GW = Γουινέα Μπισάου
country-GY = Γουιάνα
country-HK = Χονγκ Κονγκ
country-HM = Νήσοι Χερντ και Μακντόναλντ
country-HN = Ονδούρα
country-HR = Κροατία
country-HT = Αϊτή
country-HU = Ουγγαρία
country-ID = Ινδονησία
country-IE = Ιρλανδία
country-IL = Ισραήλ
country-IM = Νήσος του Μαν
country-IN = Ινδία
country-IO = Βρετανικά Εδάφη Ινδικού Ωκεανού
country-IQ = Ιράκ
country-IR = Ιράν
country-IS = Ισλανδία
country-IT = Ιταλία
country-JE = Τζέρζι
country-JM = Τζαμάικα
country-JO = Ιορδανία
country-JP = Ιαπωνία
country-KE = Κένυα
country-KG = Κιργιστάν
country-KH = Καμπότζη
country-KI = Κιριμπάτι
country-KM = Κομόρες
country-KN = Σεν Κιτς και Νέβις
country-KP = Βόρεια Κορέα
country-KR = Νότια Κορέα
country-KW = Κουβέιτ
country-KY = Νήσοι Κέιμαν
country-KZ = Καζακστάν
country-LA = Λάος
country-LB = Λίβανος
country-LC = Αγία Λουκία
country-LI = Λιχτενστάιν
country-LK = Σρι Λάνκα
country-LR = Λιβερία
country-LS = Λεσότο
country-LT = Λιθουανία
country-LU = Λουξεμβούργο
country-LV = Λετονία
country-LY = Λιβύη
country-MA = Μαρόκο
country-MC = Μονακό
country-MD = Μολδαβία
country-ME = Μαυροβούνιο
country-MF = Άγιος Μαρτίνος (Γαλλικό τμήμα)
country-MG = Μαδαγασκάρη
country-MH = Νήσοι Μάρσαλ
country-MK = Βόρεια Μακεδονία
country-ML = Μάλι
country-MM = Μιανμάρ (Βιρμανία)
country-MN = Μογγολία
country-MO = Μακάο
country-MP = Νήσοι Βόρειες Μαριάνες
country-MQ = Μαρτινίκα
country-MR = Μαυριτανία
country-MS = Μονσεράτ
country-MT = Μάλτα
country-MU = Μαυρίκιος
country-MV = Μαλδίβες
country-MW = Μαλάουι
country-MX = Μεξικό
country-MY = Μαλαισία
country-MZ = Μοζαμβίκη
country-NA = Ναμίμπια
country-NC = Νέα Καληδονία
country-NE = Νίγηρας
country-NF = Νήσος Νόρφολκ
country-NG = Νιγηρία
country-NI = Νικαράγουα
country-NL = Κάτω Χώρες
country-NO = Νορβηγία
country-NP = Νεπάλ
country-NR = Ναουρού
country-NU = Νιούε
country-NZ = Νέα Ζηλανδία
country-OM = Ομάν
country-PA = Παναμάς
country-PE = Περού
country-PF = Γαλλική Πολυνησία
country-PG = Παπούα Νέα Γουινέα
country-PH = Φιλιππίνες
country-PK = Πακιστάν
country-PL = Πολωνία
country-PM = Σεν Πιερ και Μικελόν
country-PN = Νήσοι Πίτκερν
country-PR = Πουέρτο Ρίκο
country-PS = Παλαιστίνη
country-PT = Πορτογαλία
country-PW = Παλάου
country-PY = Παραγουάη
country-QA = Κατάρ
country-RE = Ρεϊνιόν
country-RO = Ρουμανία
country-RS = Σερβία
country-RU = Ρωσία
country-RW = Ρουάντα
country-SA = Σαουδική Αραβία
country-SB = Νήσοι Σολομώντος
country-SC = Σεϋχέλλες
country-SD = Σουδάν
country-SE = Σουηδία
country-SG = Σιγκαπούρη
country-SH = Αγία Ελένη
country-SI = Σλοβενία
country-SJ = Σβάλμπαρντ και Γιαν Μαγιέν
country-SK = Σλοβακία
country-SL = Σιέρα Λεόνε
country-SM = Άγιος Μαρίνος
country-SN = Σενεγάλη
country-SO = Σομαλία
country-SR = Σουρινάμ
country-SS = Νότιο Σουδάν
country-ST = Σάο Τομέ και Πρίνσιπε
country-SV = Ελ Σαλβαδόρ
country-SX = Άγιος Μαρτίνος (Ολλανδικό τμήμα)
country-SY = Συρία
country-SZ = Εσουατίνι
country-TC = Νήσοι Τερκς και Κάικος
country-TD = Τσαντ
country-TF = Γαλλικά Νότια Εδάφη
country-TG = Τόγκο
country-TH = Ταϊλάνδη
country-TJ = Τατζικιστάν
country-TK = Τοκελάου
country-TL = Τιμόρ-Λέστε
country-TM = Τουρκμενιστάν
country-TN = Τυνησία
country-TO = Τόνγκα
country-TR = Τουρκία
country-TT = Τρινιντάντ και Τομπάγκο
country-TV = Τουβαλού
country-TW = Ταϊβάν
country-TZ = Τανζανία
country-UA = Ουκρανία
country-UG = Ουγκάντα
country-UM = Απομακρυσμένες Νησίδες ΗΠΑ
country-US = Ηνωμένες Πολιτείες
country-UY = Ουρουγουάη
country-UZ = Ουζμπεκιστάν
country-VA = Βατικανό
country-VC = Άγιος Βικέντιος και Γρεναδίνες
country-VE = Βενεζουέλα
country-VG = Βρετανικές Παρθένες Νήσοι
country-VI = Αμερικανικές Παρθένες Νήσοι
country-VN = Βιετνάμ
country-VU = Βανουάτου
country-WF = Γουάλις και Φουτούνα
country-WS = Σαμόα
country-YE = Υεμένη
country-YT = Μαγιότ
country-ZA = Νότια Αφρική
country-ZM = Ζάμπια
country-ZW = Ζιμπάμπουε
