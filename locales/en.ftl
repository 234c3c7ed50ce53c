# This language, in itself.
language-name = English

## Around every page

nav-account = Account
nav-panels = Sign in or create an account
sign-out = Sign out
sign-out-question = Do you want to sign out of { $store }?
nav-languages = Language
back-to-shop = Back to { $store }
go-home = Go to the home page
error-title = That didn’t work
not-found-title = Page not found

## Home

home-title = Welcome
home-heading = Welcome to { $store }
home-lead = Sign in to check out faster and keep your details in one place.
home-member-heading = Hello, { $name }
home-member-lead = You are signed in.
home-to-profile = Manage your account

## Fields

field-login-name = Email or username
field-username = Username
field-email = Email
field-first-name = First name
field-last-name = Last name
field-password = Password
field-current-password = Current password
field-new-password = New password
field-confirmation = Confirm password
field-code = Six-digit code
field-new-email = New email
field-phone = Phone
field-date-of-birth = Date of birth
field-gender = Gender
field-tax-number = Tax number
field-language = Language
field-avatar = Choose a picture
field-country = Country
field-company = Company
field-street = Street and number
field-street-2 = Address line 2
field-street-3 = Address line 3
field-street-4 = Address line 4
field-city = Town or city
field-region = State or region
field-postcode = Postcode
field-vat-id = VAT ID
field-default-billing = Use for billing
field-default-shipping = Use for shipping
field-subject = Subject
field-message = Message
field-reply = Your reply
field-optional = (optional)
choice-blank = Choose…
password-show = Show password
password-hide = Hide password
confirmation-matches = The passwords match.
confirmation-pending = The passwords don’t match yet.
strength-weak = Weak
strength-fair = Fair
strength-good = Good
strength-strong = Strong

# Read out after a line of the checklist that is met.
check-met = , done
check-username_length = { $min } to { $max } characters
check-username_characters = Letters, digits, up to { $max } of - _ .
check-password_too_short = { $min } or more characters
check-password_needs_lowercase = Lower case
check-password_needs_uppercase = Upper case
check-password_needs_digit = A digit
check-password_needs_symbol = A symbol

## The panels

return-to-sign-in = Return to sign in
login-tab = Sign in
login-heading = Welcome back
login-lead = Sign in to your { $store } account.
login-submit = Sign in
login-forgot = Forgot password?
register-tab = Create account
register-heading = Create your account
register-lead = It takes about a minute.
register-submit = Create account
activation-heading = Check your email
activation-lead = We sent a message to { $email }. Enter its code to activate your account.
activation-submit = Activate account
code-lead-anonymous = Enter your email address and the code we sent to it.
code-other-address = Use another address
code-resend = Send a new code
forgot-heading = Reset your password
forgot-lead = Enter your email address and we’ll send you a code and a link.
forgot-submit = Send code
reset-code-heading = Enter your reset code
reset-code-lead = If { $email } has an account, we sent it a code and a link. Use either one.
reset-code-submit = Continue
reset-heading = Choose a new password
reset-lead = For { $email }. Saving it signs you out on every device.
reset-submit = Save password
reset-expired-heading = This reset has expired
reset-expired-lead = A reset link or code works once, for a short time, and only the newest counts.
reset-expired-again = Ask for a new one

## Profile

nav-profile = Your account
nav-sections = Sections of your account
section-details = Details
section-addresses = Addresses
section-messages = Messages
section-password = Password
section-email = Email
section-devices = Devices
section-data = Your data
cancel = Cancel

details-heading = Your details
details-username = Username: { $name }
details-group = Customer group: { $name }
details-submit = Save details
gender-unsaid = Prefer not to say
gender-female = Female
gender-male = Male
gender-other = Other
language-automatic = Automatic
avatar-heading = Picture
avatar-lead = JPEG, PNG, GIF or WebP, up to { $max } MB. We keep a small square of it and drop its location data.
avatar-alt = Your picture
avatar-submit = Upload picture
avatar-remove = Remove picture

password-heading = Change your password
password-lead = This signs you out on your other devices.
password-submit = Change password
password-none = Your account has no password yet. We’ll send you an email to set one.
password-set = Set a password

email-heading = Change your email address
email-lead = You now use { $email }. The change takes effect once you enter a code that we send to the new address.
email-submit = Send code
email-pending-heading = Confirm your new address
email-pending-lead = We sent a message to { $email }. Enter its code to finish the change.
email-lapsed-lead = This change has lapsed. Cancel it and start again.
email-confirm = Confirm address
email-cancel = Cancel the change

addresses-heading = Your addresses
addresses-empty = No addresses yet
addresses-empty-lead = Save one now and skip the typing at checkout.
address-add = Add an address
address-edit = Edit
address-new-heading = New address
address-edit-heading = Edit address
address-submit = Save address
address-default-billing = Billing
address-default-shipping = Shipping
address-vat-id = VAT ID { $id }
address-delete = Delete this address
address-delete-question = It will be removed from your address book for good.
address-delete-submit = Delete address
vat-not_checked = Not checked yet
vat-valid = Valid
vat-invalid = Invalid

threads-heading = Your conversations
threads-all = All conversations
thread-answered = Answered
thread-waiting = Waiting for a reply
thread-new-heading = Write to { $store }
thread-new-lead = The reply will appear here. Never send a password or a card number.
message-from-you = You
message-submit = Send message

devices-heading = Where you are signed in
devices-end-others = Sign out all other devices
device-name = { $browser } on { $system }
device-unknown = Unknown device
device-this = This device
events-heading = Recent security events
event-customer-activated = Account activated
event-customer-signed_in = Signed in
event-customer-sign_in_failed = Wrong password entered
event-customer-signed_out = Signed out
event-customer-sessions_ended = Another device signed out
event-customer-reset_requested = Password reset requested
event-customer-password_changed = Password changed
event-customer-email_changed = Email address changed
event-customer-exported = Data downloaded

export-heading = Download your data
export-lead = One JSON file with your details, picture, addresses, messages, devices and account history.
export-submit = Download
delete-heading = Delete your account
delete-question = Your details, picture, addresses and messages will be erased, and every device signed out. This can’t be undone. The shop may have to keep records of your orders.
delete-submit = Delete my account

## Notices

notice-not-activated = Your account isn’t activated yet. Use the newest code we sent you.
notice-code-sent = If this address is waiting for a code, a new one is on its way.
notice-activated = Your account is ready. Sign in to continue.
notice-choose-password = Your address is confirmed. It was registered more than once, so please choose your password again.
notice-password-reset = Your password is saved. Sign in with it now.
notice-reset-expired = That reset has expired or was already used. Please ask for a new one.
notice-session-ended = Your session has ended. Please sign in again.
notice-signed-out = You are signed out.
notice-details-saved = Your details are saved.
notice-password-changed = Your password is changed, and your other devices are signed out.
notice-email-changed = Your email address is changed.
notice-avatar-saved = Your picture is saved.
notice-avatar-removed = Your picture is removed.
notice-address-saved = The address is saved.
notice-address-deleted = The address is deleted.
notice-message-sent = Your message is sent.
notice-device-signed-out = That device is signed out.
notice-others-signed-out = Your other devices are signed out.
notice-account-deleted = Your account is deleted.

## Messages of the APIs

api-signed-in = You are signed in.
api-registered = Check your email for the next step.
api-reset-requested = If this address has an account, we sent it a code and a link.
api-email-requested = Enter the code that we sent to the new address.
api-email-cancelled = The change of address is cancelled.
api-code-accepted = The code is right. Choose a new password.

## What is wrong with a field

problem-required = Fill in this field.
problem-not_text = This must be text (a JSON string).
problem-not_an_object = This must be an object.
problem-not_a_switch = This must be true or false.
problem-too_many_lines = Use at most { $max } lines.
problem-invalid_reset_token = { error-invalid_reset_token }
problem-too_long = Use at most { $max } characters.
problem-control_character = Remove the hidden control characters, such as tabs or line breaks.
problem-email_malformed = Enter an address like name@example.com.
problem-email_not_ascii = We can’t deliver to an address with accents or non-Latin letters before the @.
problem-email_taken = This address already has an account.
problem-username_length = Use { $min } to { $max } characters.
problem-username_characters = Use letters, digits and up to { $max } of - _ .
problem-username_taken = This username is taken.
problem-password_too_short = Use at least { $min } characters.
problem-password_needs_lowercase = Add a lower-case letter.
problem-password_needs_uppercase = Add an upper-case letter.
problem-password_needs_digit = Add a digit.
problem-password_needs_symbol = Add a symbol, such as ! or a space.
problem-password_well_known = This password is well known. Choose another.
problem-password_unchanged = Choose a password other than your current one.
problem-password_wrong = This isn’t your current password.
problem-confirmation_differs = The passwords don’t match.
problem-code_malformed = Enter the six digits from the email.
problem-code_wrong = This code is wrong or has expired.
problem-email_unchanged = This is already your address.
problem-phone_malformed = Enter a phone number in digits.
problem-date_malformed = Enter a real date, as in 1990-12-31.
problem-date_out_of_range = Enter a date between 1900 and today.
problem-unknown_choice = Choose one of the listed values.
problem-country_unknown = Choose a country from the list.
problem-region_unknown = This isn’t a region of the chosen country.
problem-file_missing = Choose a file.
problem-file_too_large = This file is larger than { $max } MB.
problem-not_an_image = This isn’t a JPEG, PNG, GIF or WebP picture.
problem-image_damaged = This picture is damaged and can’t be read.
problem-too_many_pixels = This picture has more than { $max } megapixels. Choose a smaller one.

## What is wrong with a request

error-invalid = Something in the form isn’t right. Please check it.
error-wrong_credentials = That name and password don’t match. Please try again.
error-not_activated = This account isn’t activated yet. Check your email for a code.
error-not_signed_in = Please sign in.
error-invalid_reset_token = This reset has expired or was already used. Please ask for a new one.
error-too_many_attempts = Too many attempts. Please try again in { $wait }.
error-locked = Too many failed sign-ins. Try again in { $wait }, or reset your password to get in now.
error-codes_stopped = Too many wrong codes. Try again in { $wait }, or use “Forgot password” and open the link in that email.
error-busy = We are very busy. Please try again in { $wait }.
error-unavailable = Accounts are unavailable just now. Please try again in { $wait }.
error-internal = Something went wrong on our side. Please try again.
error-unreachable = We couldn’t reach the server. Check your connection and try again.
error-cross_site = This request came from another site, so we refused it.
error-wrong_nonce = With the cookie, send the nonce from sign-in as X-WP-Nonce.
error-not_found = There is nothing at this address.
error-method_not_allowed = This address doesn’t take that HTTP method.
error-too_large = The request is too large. The limit is { $kib } KiB.
error-incomplete = The request didn’t arrive in full. Please try again.
error-not_json = Send JSON, with Content-Type: application/json.
error-not_json_or_form = Send JSON or a form, with the matching Content-Type.
error-invalid_refresh_token = This refresh token is no longer valid. Please sign in again.
error-refused_by_shop = The shop can’t accept these details.
error-shop_unreachable = We couldn’t check this with the shop. Please try again in { $wait }.
error-not_multipart = Send the file as multipart/form-data, in the field “avatar”.
error-address_book_full = Your address book is full ({ $max }). Delete an address to add another.
error-malformed_json = The body isn’t a JSON object (line { $line }, column { $column }).
error-unreadable = The form couldn’t be read. Reload the page and try again.

## Spans of time

duration-seconds = { $count ->
        [one] 1 second
       *[other] { $count } seconds
    }
duration-minutes = { $count ->
        [one] 1 minute
       *[other] { $count } minutes
    }
duration-hours = { $count ->
        [one] 1 hour
       *[other] { $count } hours
    }
ago-moments = just now
ago-minutes = { $count ->
        [one] 1 minute ago
       *[other] { $count } minutes ago
    }
ago-hours = { $count ->
        [one] 1 hour ago
       *[other] { $count } hours ago
    }
ago-days = { $count ->
        [one] 1 day ago
       *[other] { $count } days ago
    }

## The page that describes the REST API

reference-title = REST API
reference-lead = Bodies are JSON or forms, and a field may be snake_case or camelCase. Every route also answers behind a language prefix, such as /fr.
reference-download = OpenAPI document
reference-signed-in = Needs a token
reference-body = Body
reference-reply = Reply { $status }
reference-errors = Errors

## The local mailbox

mailbox-title = Local mailbox
mailbox-lead = No SMTP server is set, so mail stays here. Anyone who has this page’s address can read it.
mailbox-refresh = Refresh
mailbox-empty = No mail yet. Create an account, and its code appears here.
mailbox-to = To { $address }
mailbox-hint = This site sends no email yet. The code is in the local mailbox, whose address the server printed when it started.

## Mail. A code must stay the only six-digit word in its mail.

mail-code-note = The code works for { $duration }. Never share it with anyone.
mail-link-note = The link works once, for { $duration }.
mail-activation-subject = Activate your { $store } account
mail-activation-heading = Confirm your email address
mail-activation-intro = Enter this code to activate your { $store } account.
mail-activation-link = Enter the code
mail-activation-outro = If you didn’t create an account, don’t use the code. The registration will lapse by itself.
mail-already-registered-subject = You already have an account at { $store }
mail-already-registered-heading = You already have an account
mail-already-registered-intro = Someone, perhaps you, tried to register this address at { $store }. Your account and its password are unchanged. If you have forgotten the password, choose “Forgot password” on the sign-in page.
mail-already-registered-link = Sign in
mail-already-registered-outro = If this wasn’t you, there is nothing you need to do.
mail-welcome-subject = Welcome to { $store }
mail-welcome-heading = Your account is ready
mail-welcome-intro = Thank you for joining { $store }. You can sign in with this email address.
mail-welcome-link = Sign in
mail-welcome-outro = We will never ask for your password by email or by phone.
mail-reset-subject = Reset your { $store } password
mail-reset-heading = Reset your password
mail-reset-intro = Enter this code, or open the link below, to choose a new password.
mail-reset-link = Choose a new password
mail-reset-outro = If you didn’t ask for this, ignore it. Your password stays as it is.
mail-password-reset-subject = Your { $store } password was reset
mail-password-reset-heading = Your password was reset
mail-password-reset-intro = Your { $store } account has a new password, and every device was signed out.
mail-password-reset-link = This wasn’t me
mail-password-reset-outro = If you didn’t do this, secure your email account first, and then reset the password again.
mail-password-changed-subject = Your { $store } password was changed
mail-password-changed-heading = Your password was changed
mail-password-changed-intro = The password of your { $store } account was changed, and your other devices were signed out.
mail-password-changed-link = This wasn’t me
mail-password-changed-outro = If you didn’t do this, reset your password now.
mail-email-change-subject = Confirm your new address at { $store }
mail-email-change-heading = Confirm your new address
mail-email-change-intro = Enter this code on your account page to use this address at { $store }.
mail-email-change-outro = If you didn’t ask for this, ignore it. Nothing changes without the code.
mail-email-in-use-subject = This address already has an account at { $store }
mail-email-in-use-heading = This address is in use
mail-email-in-use-intro = Someone, perhaps you, tried to move another { $store } account to this address. That isn’t possible while this address has an account of its own.
mail-email-in-use-outro = Your account is unchanged, and there is nothing you need to do.
mail-email-changed-subject = Your email address at { $store } was changed
mail-email-changed-heading = Your email address was changed
mail-email-changed-intro = Your { $store } account now uses another address. This one no longer signs in or gets its mail.
mail-email-changed-outro = If you didn’t do this, someone knows your password. Please contact { $store } at once.
mail-test-subject = Test mail from { $store }
mail-test-heading = Mail works
mail-test-intro = This is a test. Mail from { $store } reaches this address.
mail-test-outro = If it landed in spam, check the SPF and DKIM records of the sender’s domain.

## Countries, from the Unicode CLDR 48 (Unicode License v3). One that is left out goes by its English name in ISO 3166.

country-AD = Andorra
country-AE = United Arab Emirates
country-AF = Afghanistan
country-AG = Antigua & Barbuda
country-AI = Anguilla
country-AL = Albania
country-AM = Armenia
country-AO = Angola
country-AQ = Antarctica
country-AR = Argentina
country-AS = American Samoa
country-AT = Austria
country-AU = Australia
country-AW = Aruba
country-AX = Åland Islands
country-AZ = Azerbaijan
country-BA = Bosnia & Herzegovina
country-BB = Barbados
country-BD = Bangladesh
country-BE = Belgium
country-BF = Burkina Faso
country-BG = Bulgaria
country-BH = Bahrain
country-BI = Burundi
country-BJ = Benin
country-BL = St. Barthélemy
country-BM = Bermuda
country-BN = Brunei
country-BO = Bolivia
country-BQ = Caribbean Netherlands
country-BR = Brazil
country-BS = Bahamas
country-BT = Bhutan
country-BV = Bouvet Island
country-BW = Botswana
country-BY = Belarus
country-BZ = Belize
country-CA = Canada
country-CC = Cocos (Keeling) Islands
country-CD = Congo - Kinshasa
country-CF = Central African Republic
country-CG = Congo - Brazzaville
country-CH = Switzerland
country-CI = Côte d’Ivoire
country-CK = Cook Islands
country-CL = Chile
country-CM = Cameroon
country-CN = China
country-CO = Colombia
country-CR = Costa Rica
country-CU = Cuba
country-CV = Cape Verde
country-CW = Curaçao
country-CX = Christmas Island
country-CY = Cyprus
country-CZ = Czechia
country-DE = Germany
country-DJ = Djibouti
country-DK = Denmark
country-DM = Dominica
country-DO = Dominican Republic
country-DZ = Algeria
country-EC = Ecuador
country-EE = Estonia
country-EG = Egypt
country-EH = Western Sahara
country-ER = Eritrea
country-ES = Spain
country-ET = Ethiopia
country-FI = Finland
country-FJ = Fiji
country-FK = Falkland Islands
country-FM = Micronesia
country-FO = Faroe Islands
country-FR = France
country-GA = Gabon
country-GB = United Kingdom
country-GD = Grenada
country-GE = Georgia
country-GF = French Guiana
country-GG = Guernsey
country-GH = Ghana
country-GI = Gibraltar
country-GL = Greenland
country-GM = Gambia
country-GN = Guinea
country-GP = Guadeloupe
country-GQ = Equatorial Guinea
country-GR = Greece
country-GS = South Georgia & South Sandwich Islands
country-GT = Guatemala
country-GU = Guam
country-GW = Guinea-Bissau
country-GY = Guyana
country-HK = Hong Kong
country-HM = Heard & McDonald Islands
country-HN = Honduras
country-HR = Croatia
country-HT = Haiti
country-HU = Hungary
country-ID = Indonesia
country-IE = Ireland
country-IL = Israel
country-IM = Isle of Man
country-IN = India
country-IO = British Indian Ocean Territory
country-IQ = Iraq
country-IR = Iran
country-IS = Iceland
country-IT = Italy
country-JE = Jersey
country-JM = Jamaica
country-JO = Jordan
country-JP = Japan
country-KE = Kenya
country-KG = Kyrgyzstan
country-KH = Cambodia
country-KI = Kiribati
country-KM = Comoros
country-KN = St. Kitts & Nevis
country-KP = North Korea
country-KR = South Korea
country-KW = Kuwait
country-KY = Cayman Islands
country-KZ = Kazakhstan
country-LA = Laos
country-LB = Lebanon
country-LC = St. Lucia
country-LI = Liechtenstein
country-LK = Sri Lanka
country-LR = Liberia
country-LS = Lesotho
country-LT = Lithuania
country-LU = Luxembourg
country-LV = Latvia
country-LY = Libya
country-MA = Morocco
country-MC = Monaco
country-MD = Moldova
country-ME = Montenegro
country-MF = St. Martin
country-MG = Madagascar
country-MH = Marshall Islands
country-MK = North Macedonia
country-ML = Mali
country-MM = Myanmar (Burma)
country-MN = Mongolia
country-MO = Macao
country-MP = Northern Mariana Islands
country-MQ = Martinique
country-MR = Mauritania
country-MS = Montserrat
country-MT = Malta
country-MU = Mauritius
country-MV = Maldives
country-MW = Malawi
country-MX = Mexico
country-MY = Malaysia
country-MZ = Mozambique
country-NA = Namibia
country-NC = New Caledonia
country-NE = Niger
country-NF = Norfolk Island
country-NG = Nigeria
country-NI = Nicaragua
country-NL = Netherlands
country-NO = Norway
country-NP = Nepal
country-NR = Nauru
country-NU = Niue
country-NZ = New Zealand
country-OM = Oman
country-PA = Panama
country-PE = Peru
country-PF = French Polynesia
country-PG = Papua New Guinea
country-PH = Philippines
country-PK = Pakistan
country-PL = Poland
country-PM = St. Pierre & Miquelon
country-PN = Pitcairn Islands
country-PR = Puerto Rico
country-PS = Palestine
country-PT = Portugal
country-PW = Palau
country-PY = Paraguay
country-QA = Qatar
country-RE = Réunion
country-RO = Romania
country-RS = Serbia
country-RU = Russia
country-RW = Rwanda
country-SA = Saudi Arabia
country-SB = Solomon Islands
country-SC = Seychelles
country-SD = Sudan
country-SE = Sweden
country-SG = Singapore
country-SH = St. Helena
country-SI = Slovenia
country-SJ = Svalbard & Jan Mayen
country-SK = Slovakia
country-SL = Sierra Leone
country-SM = San Marino
country-SN = Senegal
country-SO = Somalia
country-SR = Suriname
country-SS = South Sudan
country-ST = São Tomé & Príncipe
country-SV = El Salvador
country-SX = Sint Maarten
country-SY = Syria
country-SZ = Eswatini
country-TC = Turks & Caicos Islands
country-TD = Chad
country-TF = French Southern Territories
country-TG = Togo
country-TH = Thailand
country-TJ = Tajikistan
country-TK = Tokelau
country-TL = Timor-Leste
country-TM = Turkmenistan
country-TN = Tunisia
country-TO = Tonga
country-TR = Türkiye
country-TT = Trinidad & Tobago
country-TV = Tuvalu
country-TW = Taiwan
country-TZ = Tanzania
country-UA = Ukraine
country-UG = Uganda
country-UM = U.S. Outlying Islands
country-US = United States
country-UY = Uruguay
country-UZ = Uzbekistan
country-VA = Vatican City
country-VC = St. Vincent & Grenadines
country-VE = Venezuela
country-VG = British Virgin Islands
country-VI = U.S. Virgin Islands
country-VN = Vietnam
country-VU = Vanuatu
country-WF = Wallis & Futuna
country-WS = Samoa
country-YE = Yemen
country-YT = Mayotte
country-ZA = South Africa
country-ZM = Zambia
country-ZW = Zimbabwe
