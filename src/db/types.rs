//! Lets queries bind and read our own types.

use crate::{
    crypto::Digest,
    domain::{AddressId, CustomerId, Email, PasswordHash, RegistrationId, StoreId, ThreadId, Timestamp},
};
use sqlx::{
    Any, Database, Decode, Encode, Row, Type,
    any::{AnyRow, AnyTypeInfo, AnyValueRef},
    encode::IsNull,
    error::BoxDynError,
};

macro_rules! stored_as {
    ($type:ty, $column:ty, $wrap:expr, |$value:ident| $unwrap:expr) => {
        impl Type<Any> for $type {
            fn type_info() -> AnyTypeInfo {
                <$column as Type<Any>>::type_info()
            }

            fn compatible(info: &AnyTypeInfo) -> bool {
                <$column as Type<Any>>::compatible(info)
            }
        }

        impl Encode<'_, Any> for $type {
            fn encode_by_ref(
                &self,
                buffer: &mut <Any as Database>::ArgumentBuffer,
            ) -> Result<IsNull, BoxDynError> {
                let $value = self;
                <$column as Encode<Any>>::encode($unwrap, buffer)
            }
        }

        impl Decode<'_, Any> for $type {
            fn decode(value: AnyValueRef<'_>) -> Result<Self, BoxDynError> {
                <$column as Decode<Any>>::decode(value).map($wrap)
            }
        }
    };
}

stored_as!(StoreId, i64, StoreId, |id| id.0);
stored_as!(CustomerId, i64, CustomerId, |id| id.0);
stored_as!(RegistrationId, i64, RegistrationId, |id| id.0);
stored_as!(AddressId, i64, AddressId, |id| id.0);
stored_as!(ThreadId, i64, ThreadId, |id| id.0);
stored_as!(Timestamp, i64, Timestamp, |time| time.0);
stored_as!(Digest, String, Digest, |digest| digest.0.clone());
stored_as!(PasswordHash, String, PasswordHash, |hash| hash.0.clone());
stored_as!(Email, String, Email::from_stored, |email| email.as_str().to_owned());

/// Stored as 0 or 1, because the driver reads no booleans from SQLite.
pub fn flag(row: &AnyRow, column: &str) -> sqlx::Result<bool> {
    Ok(row.try_get::<i64, _>(column)? != 0)
}
